import { eq } from "drizzle-orm";
import { type Database, only } from "@/server/db/database";
import { prepared } from "@/server/db/prepared";
import { syncStates } from "@/server/db/schema/sync";

export type SyncState = typeof syncStates.$inferSelect;

const selectState = prepared<{ id: string }>()(({ id }, db) =>
  db.select().from(syncStates).where(eq(syncStates.connectionId, id)),
);

export async function loadSyncState(db: Database, id: string): Promise<SyncState> {
  return only(await selectState(db, { id }));
}

/**
 * For those outside a sync run. A transaction that also changes the connection's own row does that first,
 * since a run locks the two in that order.
 */
export async function setSyncState(db: Database, id: string, changes: Partial<SyncState>): Promise<void> {
  await db.update(syncStates).set(changes).where(eq(syncStates.connectionId, id));
}
