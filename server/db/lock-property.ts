import { sql } from "drizzle-orm";
import type { Database } from "./database";
import { joinQueue } from "./lock-queues";
import { prepared } from "./prepared";

// A property's lock has two parts, taken in this order. Each lasts until the transaction ends, and a
// transaction that has to wait may be run again from its start: see `queueForLocks`.
const CALENDAR_LOCKS = 5;
const BOOKING_LOCKS = 1;

function lockOf(queue: string, ...keys: number[]) {
  const take = prepared<{ propertyId: number }>()(({ propertyId }) => {
    const locks = keys.map((key) => sql`pg_advisory_xact_lock(${key}, ${propertyId})`);
    return sql`select ${sql.join(locks, sql`, `)}`;
  });
  return async (tx: Database, propertyId: number): Promise<void> => {
    joinQueue(tx, `${queue} ${propertyId}`);
    await take(tx, { propertyId });
  };
}

/**
 * Edits, bookings and set-up changes of one property take turns. That is what lets each of them read, decide
 * and write without a race.
 */
export const lockProperty = lockOf("calendar", CALENDAR_LOCKS, BOOKING_LOCKS);

/**
 * Enough for a write that changes only reservations, blocks and counts. No other write of the property can
 * commit meanwhile, but this one does not wait while an import writes prices.
 */
export const lockBookings = lockOf("bookings", BOOKING_LOCKS);

/** Keeps out all but bookings. The holder writes only prices and history until it has `lockBookings` too. */
export const lockCalendar = lockOf("calendar", CALENDAR_LOCKS);
