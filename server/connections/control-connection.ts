import { and, eq, sql } from "drizzle-orm";
import type { z } from "zod";
import { flagInput } from "@/domain/input";
import { type Message, msg } from "@/domain/message";
import { Refusal } from "@/domain/refusal";
import { describeWarnings } from "@/domain/render-message";
import { authorize } from "@/server/access/authorize";
import type { Caller } from "@/server/access/caller";
import type { Database } from "@/server/db/database";
import { blocks } from "@/server/db/schema/blocks";
import { connections } from "@/server/db/schema/connections";
import { orders } from "@/server/db/schema/direct";
import { promotions } from "@/server/db/schema/promotions";
import { problems, reservations } from "@/server/db/schema/reservations";
import { leftOnSale } from "@/server/projection/left-on-sale";
import type { Setup } from "@/server/projection/setup";
import type { Connection } from "@/server/store/connection-rows";
import { problemOf } from "@/server/store/connection-rows";
import { markConnection, wakeWorker } from "@/server/store/mark-dirty";
import { closeProblem, closeProblems } from "@/server/store/problems";
import { forgetDeliveries, retryDeliveries } from "@/server/store/queue-deliveries";
import { setSyncState } from "@/server/store/sync-state";
import { changeConnection, type InConnection, inConnection } from "./change-connection";
import { claimHotel } from "./claim-hotel";
import { disconnectAtOnce } from "./closures";
import { closeUnaccepted } from "./losses";

/** Activates a new connection with a full sync, or lets a paused one catch up on its marks. */
export async function start(tx: Database, setup: Setup, now: Date): Promise<void> {
  const { connection, connector } = setup;
  const nextPollAt = connector.reservations?.poll ? now : null;
  await tx
    .update(connections)
    .set({ state: "active", pausedBecause: null })
    .where(eq(connections.id, connection.id));
  await setSyncState(tx, connection.id, { nextPollAt });
  if (connection.state === "inactive") {
    await startAfresh(tx, setup, now);
    await closeProblem(tx, leftOnSale(connection, "disconnected"), now);
    await closeProblem(tx, problemOf(connection, "bookings-not-listed", "disconnected"), now);
  }
  await closeProblems(
    tx,
    connection.propertyId,
    and(eq(problems.connectionId, connection.id), eq(problems.kind, "paused-connection")),
    now,
  );
  await wakeWorker(tx, connection.id);
}

/** For a hotel on the channel of which nothing is known: its bookings first, then the whole calendar. */
export async function startAfresh(
  tx: Database,
  { connection, connector, window }: Setup,
  now: Date,
): Promise<void> {
  await forgetDeliveries(tx, connection.id, "elsewhere");
  await retryDeliveries(tx, connection.id, now);
  const awaitsListing = connector.reservations?.list !== undefined;
  await tx
    .update(connections)
    .set({
      awaitsListing,
      horizonEnd: window.to,
      extendedOn: window.from,
      activatedAt: now,
      lastFullSyncAt: now,
    })
    .where(eq(connections.id, connection.id));
  await markConnection(tx, connection.id, [{ ...window, forget: "everything", bulk: true }]);
}

export const activateInput = inConnection.extend({
  /** Keeps closed the nights that a loss would undersell, until an admin accepts it. */
  closeUnaccepted: flagInput.optional(),
});

export function activateConnection(caller: Caller, input: z.output<typeof activateInput>): Promise<void> {
  return changeConnection(caller, input, "administer", async (tx, setup) => {
    if (setup.connection.state === "inactive" || setup.connection.pausedBecause)
      await claimHotel(tx, setup.connector, setup.connection);
    if (input.closeUnaccepted) await closeUnaccepted(tx, setup);
    await start(tx, setup, caller.now());
  });
}

/** Updates wait; the channel goes on selling from what it was last told, and its bookings still come in. */
export function pauseConnection(caller: Caller, input: InConnection): Promise<void> {
  return changeConnection(caller, input, "administer", async (tx, { connection }) => {
    requireActivated(connection);
    await tx.update(connections).set({ state: "paused" }).where(eq(connections.id, connection.id));
  });
}

/** Why a full sync would now break the channel's rules; null if it would not. */
export function fullSyncWarning({ connection, connector }: Setup, now: Date): Message | null {
  const fullSyncGapMs = connector.calendar?.fullSyncGapMs ?? 0;
  const since = now.getTime() - (connection.lastFullSyncAt?.getTime() ?? 0);
  if (since >= fullSyncGapMs) return null;
  return msg("connection.recentFullSync", { channel: connector.name, hours: fullSyncGapMs / 3_600_000 });
}

export function fullSync(caller: Caller, input: InConnection) {
  return changeConnection(caller, input, "administer", async (tx, setup) => {
    const { connection, window } = setup;
    requireActivated(connection);
    const warning = fullSyncWarning(setup, caller.now());
    await forgetDeliveries(tx, connection.id);
    await retryDeliveries(tx, connection.id, caller.now());
    await tx
      .update(connections)
      .set({ lastFullSyncAt: caller.now() })
      .where(eq(connections.id, connection.id));
    await markConnection(tx, connection.id, [{ ...window, forget: "everything", bulk: true }]);
    return describeWarnings(warning ? [warning] : []);
  });
}

/** Reads the channel's calendar back, and repairs what differs. */
export function verifyConnection(caller: Caller, input: InConnection): Promise<void> {
  return changeConnection(caller, input, "edit-calendar", async (tx, { connection, connector }) => {
    if (!connector.calendar?.readBack)
      throw new Refusal(msg("connection.noReadBack", { connector: connector.name }));
    if (connection.state !== "active")
      throw new Refusal(msg("connection.notActive", { connection: connection.name }), "conflict");
    await tx.update(connections).set({ verifyAt: caller.now() }).where(eq(connections.id, connection.id));
    await wakeWorker(tx, connection.id);
  });
}

async function setClosure(
  tx: Database,
  setup: Setup,
  closure: Connection["closure"],
  now: Date,
): Promise<void> {
  const { connection, window } = setup;
  requireActivated(connection);
  await tx
    .update(connections)
    .set({ closure, awaitsLastPoll: false })
    .where(eq(connections.id, connection.id));
  await markConnection(tx, connection.id, [{ ...window, bulk: closure === null }]);
  // A closure that waited for someone to resume the connection would leave the rooms on sale.
  if (closure && connection.state === "paused") await start(tx, setup, now);
}

/** Stops all sales on the channel, ahead of whatever else is waiting, until it is reopened. */
export function closeConnection(caller: Caller, input: InConnection): Promise<void> {
  return changeConnection(caller, input, "edit-calendar", async (tx, setup) => {
    const { connection, routes } = setup;
    if (routes.length > 0 && routes.every(({ reservationsOnly }) => reservationsOnly))
      throw new Refusal(msg("connection.nothingToClose", { connection: connection.name }), "conflict");
    await setClosure(tx, setup, connection.closure ?? "closed", caller.now());
  });
}

export function reopenConnection(caller: Caller, input: InConnection): Promise<void> {
  return changeConnection(caller, input, "edit-calendar", async (tx, setup) => {
    if (setup.connection.closure === "disconnecting")
      await authorize({ ...caller, db: tx }, input.property, "administer");
    await setClosure(tx, setup, null, caller.now());
  });
}

export const disconnectInput = inConnection.extend({
  /** Does not wait for the channel to confirm that it has stopped selling. */
  force: flagInput.default(false),
});

/** Closes everything on the channel, collects its last bookings, and then makes the connection inactive. */
export function disconnect(caller: Caller, input: z.output<typeof disconnectInput>): Promise<void> {
  return changeConnection(caller, input, "administer", async (tx, setup) => {
    requireActivated(setup.connection);
    if (input.force) await disconnectAtOnce(tx, setup, caller.now());
    else await setClosure(tx, setup, "disconnecting", caller.now());
  });
}

export function retryRefused(caller: Caller, input: InConnection): Promise<void> {
  return changeConnection(caller, input, "edit-calendar", async (tx, { connection, window }) => {
    requireActivated(connection);
    await retryDeliveries(tx, connection.id, caller.now());
    await markConnection(tx, connection.id, [{ ...window, forget: "refusals", bulk: true }]);
  });
}

/** Only an inactive one, since a live one has rooms on sale, and only if it has brought no booking or block. */
export function deleteConnection(caller: Caller, input: InConnection): Promise<void> {
  return changeConnection(caller, input, "administer", async (tx, { connection }) => {
    const hasBrought = (table: typeof reservations | typeof blocks | typeof orders) =>
      tx.$count(table, eq(table.connectionId, connection.id));
    const brought = await Promise.all([reservations, blocks, orders].map(hasBrought));
    if (connection.state !== "inactive" || brought.some(Boolean)) {
      throw new Refusal(msg("connection.inUse", { connection: connection.name }), "conflict");
    }
    await tx
      .update(promotions)
      .set({ connectionIds: sql`array_remove(${promotions.connectionIds}, ${connection.id}::uuid)` })
      .where(eq(promotions.propertyId, connection.propertyId));
    await tx.delete(connections).where(eq(connections.id, connection.id));
  });
}

function requireActivated({ state, name }: Connection): void {
  if (state === "inactive") throw new Refusal(msg("connection.notActivated", { name }), "conflict");
}
