import { eq } from "drizzle-orm";
import { cloneDeepWith } from "es-toolkit";
import { type Message, msg } from "@/domain/message";
import { Refusal } from "@/domain/refusal";
import type { PushedNight } from "@/server/channels/contract/inbound";
import { isBadData, storable } from "@/server/db/database";
import { connections } from "@/server/db/schema/connections";
import { waitingPushes } from "@/server/db/schema/property-systems";
import { notify } from "@/server/events";
import type { Runtime } from "@/server/runtime";
import type { Connection } from "@/server/store/connection-rows";
import { withProperty } from "@/server/store/load-catalog";
import { loadOwners } from "@/server/store/load-owners";
import { WORK_CHANNEL } from "@/server/store/mark-dirty";
import { takeCalendar } from "./take-calendar";

/** The payload of the notification that tells a worker that a push is waiting. */
export const PUSH_WORK = "pushes";

/** See `Host.takeCalendar`. It takes no lock, so the answer waits for no edit and no other push. */
export async function storePush(
  { db, now }: Runtime,
  { id, propertyId }: Connection,
  nights: PushedNight[],
  unreadable: Message[],
): Promise<boolean> {
  const receivedAt = now();
  if (!(await loadOwners(db, propertyId)).some(({ connectionId }) => connectionId === id)) return false;
  const push = cloneDeepWith({ nights, unreadable }, (value) =>
    typeof value === "string" ? storable(value) : undefined,
  );
  await db.insert(waitingPushes).values({ ...push, connectionId: id, receivedAt });
  await notify(db, { channel: WORK_CHANNEL, payload: PUSH_WORK });
  return true;
}

export function findWaitingPushes({ db }: Runtime): Promise<Pick<Connection, "id" | "propertyId">[]> {
  return db
    .selectDistinct({ id: connections.id, propertyId: connections.propertyId })
    .from(waitingPushes)
    .innerJoin(connections, eq(connections.id, waitingPushes.connectionId));
}

/**
 * Applies a connection's pushes, oldest first. Each is picked under the property's lock and deleted in
 * the transaction that applies it, so neither a crash nor a second worker can repeat one or pass it over.
 */
export async function applyWaitingPushes(
  runtime: Runtime,
  connection: Pick<Connection, "id" | "propertyId">,
  signal?: AbortSignal,
): Promise<void> {
  const applyOldest = () =>
    withProperty(runtime.db, connection.propertyId, async (tx, catalog) => {
      const own = eq(waitingPushes.connectionId, connection.id);
      const [push] = await tx.select().from(waitingPushes).where(own).orderBy(waitingPushes.id).limit(1);
      if (!push) return false;
      await tx.delete(waitingPushes).where(eq(waitingPushes.id, push.id));
      try {
        await tx.transaction((attempt) => takeCalendar(attempt, catalog, push, runtime.now));
      } catch (error) {
        // Left waiting, it would fail for ever and hold up the pushes behind it.
        if (!(error instanceof Refusal || isBadData(error))) throw error;
        runtime.log.error({ err: error, connection: connection.id }, "A push could not be applied");
        const unreadable = [msg("push.unstorable")];
        await takeCalendar(tx, catalog, { ...push, nights: [], unreadable }, runtime.now);
      }
      return true;
    });
  for (let more = true; more && !signal?.aborted; ) more = await applyOldest();
}
