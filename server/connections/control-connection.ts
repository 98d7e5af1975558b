import { eq } from "drizzle-orm";
import { Refusal } from "@/domain/refusal";
import type { Caller } from "@/server/access/caller";
import type { Database } from "@/server/db/database";
import { blockDeliveries } from "@/server/db/schema/blocks";
import { connections } from "@/server/db/schema/connections";
import { reservations } from "@/server/db/schema/reservations";
import { closeProblem } from "@/server/problems/problems";
import { markConnection, wakeWorker } from "@/server/sync/mark-dirty";
import { forgetBlocks } from "@/server/sync/send-blocks";
import type { Connection, Setup } from "@/server/sync/setup";
import { problemOf } from "@/server/sync/trouble";
import { changeConnection, type InConnection } from "./find-connection";

/** Activates a new connection with a full sync, or lets a paused one catch up on its marks. */
export async function start(tx: Database, setup: Setup, now: Date): Promise<void> {
  const { connection, connector } = setup;
  const nextPollAt = connector.reservations?.poll ? now : null;
  await tx
    .update(connections)
    .set({ state: "active", pausedBecause: null, nextPollAt })
    .where(eq(connections.id, connection.id));
  if (connection.state === "inactive") await startAfresh(tx, setup);
  await closeProblem(tx, problemOf(connection, "paused-connection"), now);
  await wakeWorker(tx, connection.id);
}

/** For a hotel on the channel of which nothing is known: its bookings first, then the whole calendar. */
export async function startAfresh(tx: Database, { connection, connector, window }: Setup): Promise<void> {
  await tx
    .update(blockDeliveries)
    .set({ held: null, refused: null, exists: null })
    .where(eq(blockDeliveries.connectionId, connection.id));
  const awaitsListing = connector.reservations?.list !== undefined;
  await tx
    .update(connections)
    .set({ awaitsListing, horizonEnd: window.to })
    .where(eq(connections.id, connection.id));
  await markConnection(tx, connection.id, [{ ...window, forget: "everything", bulk: true }]);
}

export function activateConnection(caller: Caller, input: InConnection): Promise<void> {
  return changeConnection(caller, input, "administer", (tx, setup) => start(tx, setup, caller.now()));
}

/** Updates wait; the channel goes on selling from what it was last told, and its bookings still come in. */
export function pauseConnection(caller: Caller, input: InConnection): Promise<void> {
  return changeConnection(caller, input, "administer", async (tx, { connection }) => {
    requireActivated(connection);
    await tx.update(connections).set({ state: "paused" }).where(eq(connections.id, connection.id));
  });
}

export function fullSync(caller: Caller, input: InConnection): Promise<void> {
  return changeConnection(caller, input, "administer", async (tx, { connection, window }) => {
    requireActivated(connection);
    await forgetBlocks(tx, connection.id, "everything");
    await markConnection(tx, connection.id, [{ ...window, forget: "everything", bulk: true }]);
  });
}

export function retryRefused(caller: Caller, input: InConnection): Promise<void> {
  return changeConnection(caller, input, "edit-calendar", async (tx, { connection, window }) => {
    requireActivated(connection);
    await forgetBlocks(tx, connection.id, "refusals");
    await markConnection(tx, connection.id, [{ ...window, forget: "refusals", bulk: true }]);
  });
}

/** Only for a connection that never went live, since a live one has rooms on sale. */
export function deleteConnection(caller: Caller, input: InConnection): Promise<void> {
  return changeConnection(caller, input, "administer", async (tx, { connection }) => {
    if (
      connection.state !== "inactive" ||
      (await tx.$count(reservations, eq(reservations.connectionId, connection.id)))
    ) {
      throw new Refusal(
        `${connection.name} has been in use. Remove its mappings, which closes its rates, and then pause it.`,
        "conflict",
      );
    }
    await tx.delete(connections).where(eq(connections.id, connection.id));
  });
}

function requireActivated({ state, name }: Connection): void {
  if (state === "inactive") throw new Refusal(`${name} has not been activated.`, "conflict");
}
