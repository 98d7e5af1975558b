import { and, eq, inArray, sql } from "drizzle-orm";
import type { Database } from "@/server/db/database";
import { connections, mappings } from "@/server/db/schema/connections";
import { problems } from "@/server/db/schema/reservations";
import { dirtyMarks } from "@/server/db/schema/sync";
import { listDeliveries } from "@/server/projection/deliveries/list-deliveries";
import { leavesOnSale, loadRefusals } from "@/server/projection/refusals";
import type { Setup } from "@/server/projection/setup";
import type { Connection } from "@/server/store/connection-rows";
import { closeProblems } from "@/server/store/problems";

/** A mark that is left may be the closure itself, or an abandoned request that could still reopen it. */
async function hasMarks(tx: Database, { id }: Connection): Promise<boolean> {
  return (await tx.$count(dirtyMarks, eq(dirtyMarks.connectionId, id))) > 0;
}

/** A removed mapping goes for good once the channel has confirmed its closure. */
export async function dropClosedMappings(tx: Database, setup: Setup): Promise<void> {
  const removed = setup.routes.flatMap(({ rate }) => (rate?.mapping.removed ? [rate.mapping] : []));
  if (removed.length === 0 || (await hasMarks(tx, setup.connection))) return;
  const stillOpen = new Set(
    (await loadRefusals(tx, setup)).flatMap(({ route }) => (route.selling ? [] : [route.channelRoom])),
  );
  const closed = removed.filter(({ channelRoom }) => !stillOpen.has(channelRoom)).map(({ id }) => id);

  await tx.delete(mappings).where(and(inArray(mappings.id, closed), eq(mappings.removed, true)));
  await tx.execute(sql`
    delete from channel_months m where connection_id = ${setup.connection.id} and not exists (
      select from mappings where connection_id = m.connection_id and channel_room = m.channel_room
        and m.channel_rate in ('', channel_rate))`);
}

/** A connection that is on its way out goes once the channel has confirmed that everything is closed. */
export async function completeDisconnection(tx: Database, setup: Setup, now: Date): Promise<void> {
  const { connection } = setup;
  if (connection.closure !== "disconnecting") return;
  if ((await hasMarks(tx, connection)) || (await loadRefusals(tx, setup)).some(leavesOnSale)) return;
  const { all } = await listDeliveries(tx, setup, now);
  if (all.some(({ item, state }) => item.kind === "block" && state !== "confirmed")) return;
  await deactivate(tx, connection, now);
}

/** Keeps the mappings and the bookings, so that the connection can be activated again. */
export async function deactivate(tx: Database, { id, propertyId }: Connection, now: Date): Promise<void> {
  const quiet = { nextPollAt: null, verifyAt: null, sendAfter: null, awaitsListing: false, closure: null };
  const mended = { pausedBecause: null, lastError: null, pollError: null, failures: 0, failingSince: null };
  await tx
    .update(connections)
    .set({ state: "inactive", ...quiet, ...mended, openLosses: [] })
    .where(eq(connections.id, id));
  await tx.delete(dirtyMarks).where(eq(dirtyMarks.connectionId, id));
  await tx.delete(mappings).where(and(eq(mappings.connectionId, id), eq(mappings.removed, true)));
  const kinds = inArray(problems.kind, [
    "refused-update",
    "paused-connection",
    "silent-connection",
    "channel-notice",
    "unaccepted-loss",
  ]);
  await closeProblems(tx, propertyId, and(eq(problems.connectionId, id), kinds), now);
}
