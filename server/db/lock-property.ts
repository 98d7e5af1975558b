import { sql } from "drizzle-orm";
import type { Database } from "./database";
import { joinQueue } from "./lock-queues";
import { prepared } from "./prepared";

const PROPERTY_LOCKS = 1;

const takeLock = prepared<{ propertyId: number }>()(
  ({ propertyId }) => sql`select pg_advisory_xact_lock(${PROPERTY_LOCKS}, ${propertyId})`,
);

/**
 * Edits, bookings and set-up changes of one property take turns, until the transaction ends.
 * That is what lets each of them read, decide and write without a race. A transaction that has
 * to wait may be run again from its start: see `queueForLocks`.
 */
export async function lockProperty(tx: Database, propertyId: number): Promise<void> {
  joinQueue(tx, `property ${propertyId}`);
  await takeLock(tx, { propertyId });
}
