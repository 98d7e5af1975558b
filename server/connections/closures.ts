import { and, eq, inArray, sql } from "drizzle-orm";
import { msg, nightParam } from "@/domain/message";
import { todayIn } from "@/domain/night";
import { keyOf } from "@/server/channels/contract/target";
import type { Database } from "@/server/db/database";
import { connections, mappings } from "@/server/db/schema/connections";
import { problems } from "@/server/db/schema/reservations";
import { dirtyMarks } from "@/server/db/schema/sync";
import { listDeliveries } from "@/server/projection/deliveries/list-deliveries";
import { aboutRates, leftOnSale, ratesOnOffer } from "@/server/projection/left-on-sale";
import { leavesOnSale, loadRefusals } from "@/server/projection/refusals";
import type { Setup } from "@/server/projection/setup";
import { isRate, type RateRoute } from "@/server/projection/setup";
import type { Connection } from "@/server/store/connection-rows";
import { problemOf } from "@/server/store/connection-rows";
import { markConnection, promptPoll } from "@/server/store/mark-dirty";
import { closeProblems, raiseProblem } from "@/server/store/problems";
import { loadSyncState, setSyncState } from "@/server/store/sync-state";

/** A mark that is left may be the closure itself, or an abandoned request that could still reopen it. */
async function hasMarks(tx: Database, { id }: Connection): Promise<boolean> {
  return (await tx.$count(dirtyMarks, eq(dirtyMarks.connectionId, id))) > 0;
}

/**
 * A removed mapping goes for good once the channel has answered its closure. A refusal most often means
 * that the rate no longer exists there, so the mapping goes then too, and the admin is told.
 */
export async function dropClosedMappings(tx: Database, setup: Setup, now: Date): Promise<void> {
  const { connection, routes, window } = setup;
  const removed = routes.flatMap(({ rate }) => (rate?.mapping.removed ? [rate.mapping] : []));
  if (removed.length === 0 || (await hasMarks(tx, connection))) return;
  const refusals = (await loadRefusals(tx, setup)).filter(
    (cell) => !cell.route.selling && leavesOnSale(cell),
  );
  const ids = removed.map(({ id }) => id);
  const dropped = await tx
    .delete(mappings)
    .where(and(inArray(mappings.id, ids), eq(mappings.removed, true)))
    .returning();
  // A document that lists the mapped rates has just changed, and only a mark makes the worker look.
  if (setup.connector.deliveries?.documents)
    await markConnection(tx, connection.id, [{ from: window.from, to: window.from, bulk: true }]);
  for (const { channelRoom, channelRate } of dropped) {
    const refused = refusals.find(
      ({ route }) => route.channelRoom === channelRoom && (route.channelRate ?? channelRate) === channelRate,
    );
    if (!refused) continue;
    const message = msg("problem.unclosedMapping", {
      connection: connection.name,
      channelRoom,
      channelRate,
      reason: refused.reason,
    });
    await raiseProblem(
      tx,
      { ...leftOnSale(connection, keyOf({ channelRoom, channelRate })), message, urgent: true },
      now,
    );
  }
  await tx.execute(sql`
    delete from channel_months m where connection_id = ${setup.connection.id} and not exists (
      select from mappings where connection_id = m.connection_id and channel_room = m.channel_room
        and m.channel_rate in ('', channel_rate))`);
}

/**
 * Once the channel has confirmed that everything is closed, a connection that is on its way out goes. One
 * that is polled first waits for another poll, since a guest may have booked until that very moment.
 */
export async function completeDisconnection(tx: Database, setup: Setup, now: Date): Promise<void> {
  const { connection } = setup;
  if (connection.closure !== "disconnecting" || connection.awaitsLastPoll) return;
  if ((await hasMarks(tx, connection)) || (await loadRefusals(tx, setup)).some(leavesOnSale)) return;
  const { all } = await listDeliveries(tx, setup, now);
  if (all.some(({ item, state }) => item.kind === "block" && state !== "confirmed")) return;
  const poll = setup.connector.reservations?.poll;
  if (!poll) return finishDisconnection(tx, setup, now);
  await tx.update(connections).set({ awaitsLastPoll: true }).where(eq(connections.id, connection.id));
  await promptPoll(tx, connection.id, poll.minGapMs, now);
}

/** Everything that Roomwire sends is closed by now, which leaves the rates that it only takes bookings for. */
export async function finishDisconnection(tx: Database, setup: Setup, now: Date): Promise<void> {
  const unmanaged = setup.routes.filter(isRate).filter(({ reservationsOnly }) => reservationsOnly);
  await deactivate(tx, setup.connection, unmanaged, now);
}

/** Does not wait for the channel, and says what may have been left behind. */
export async function disconnectAtOnce(tx: Database, setup: Setup, now: Date): Promise<void> {
  const { connection, property } = setup;
  await deactivate(tx, connection, await ratesOnOffer(tx, setup), now);
  const { pollAgainFrom, lastPolledAt, lastConfirmedAt } = await loadSyncState(tx, connection.id);
  const since = pollAgainFrom ?? lastPolledAt;
  if (!since || (connection.pausedBecause && !lastConfirmedAt)) return;
  const message = msg("problem.uncollected", {
    connection: connection.name,
    day: nightParam(todayIn(property.timezone, since)),
  });
  await raiseProblem(
    tx,
    { ...problemOf(connection, "bookings-not-listed", "disconnected"), message, urgent: true },
    now,
  );
}

/** The connection has been given another hotel code, so nothing more can be sent to the one in `setup`. */
export async function reportOldHotel(
  tx: Database,
  setup: Setup,
  rates: RateRoute[],
  now: Date,
): Promise<void> {
  const { connection } = setup;
  if (rates.length === 0) return;
  const message = msg("problem.oldHotel", {
    ...aboutRates(connection, rates),
    hotelCode: connection.hotelCode,
  });
  await raiseProblem(
    tx,
    { ...leftOnSale(connection, `hotel ${connection.hotelCode}`), message, urgent: true },
    now,
  );
}

/** Keeps the mappings and the bookings, so that the connection can be activated again. */
async function deactivate(
  tx: Database,
  connection: Connection,
  stillOnSale: RateRoute[],
  now: Date,
): Promise<void> {
  const { id, propertyId } = connection;
  const quiet = { verifyAt: null, awaitsListing: false, awaitsLastPoll: false, closure: null };
  await tx
    .update(connections)
    .set({ state: "inactive", ...quiet, pausedBecause: null, openLosses: [] })
    .where(eq(connections.id, id));
  const mended = { lastError: null, pollError: null, failures: 0, failingSince: null };
  await setSyncState(tx, id, { nextPollAt: null, sendAfter: null, ...mended });
  await tx.delete(dirtyMarks).where(eq(dirtyMarks.connectionId, id));
  await tx.delete(mappings).where(and(eq(mappings.connectionId, id), eq(mappings.removed, true)));
  const kinds = inArray(problems.kind, [
    "refused-update",
    "paused-connection",
    "silent-connection",
    "channel-notice",
    "unaccepted-loss",
    "refused-sign-in",
  ]);
  await closeProblems(tx, propertyId, and(eq(problems.connectionId, id), kinds), now);
  if (stillOnSale.length === 0) return;
  const message = msg("problem.leftByDisconnection", aboutRates(connection, stillOnSale));
  await raiseProblem(tx, { ...leftOnSale(connection, "disconnected"), message, urgent: true }, now);
}
