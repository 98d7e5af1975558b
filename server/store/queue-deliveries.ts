import { and, eq, inArray, isNotNull, ne, sql } from "drizzle-orm";
import type { Night } from "@/domain/night";
import type { Database } from "@/server/db/database";
import { listFromJson, prepared } from "@/server/db/prepared";
import { deliveries } from "@/server/db/schema/sync";
import { WORK_CHANNEL } from "./mark-dirty";

/** How long an outage may last without a departure being missed. */
const CATCH_UP_DAYS = 30;

const insertForwarding = prepared<{ propertyId: number; ids: string[]; now: Date }>()(
  ({ propertyId, ids, now }) => sql`
    with queued as (
      insert into deliveries (connection_id, kind, key, due_at)
      select id, 'booking', key, ${now}::timestamptz from connections, unnest(${listFromJson(ids, "text")}) key
      where property_id = ${propertyId} and forwards and state <> 'inactive'
      on conflict (connection_id, kind, key) do update set due_at = excluded.due_at, version = deliveries.version + 1
      returning connection_id
    )
    select pg_notify(${WORK_CHANNEL}, connection_id::text) from queued group by connection_id`,
);

/** Bookings are too many to compare each time, so a changed one is queued for the systems that are told of it. */
export async function queueForwarding(tx: Database, propertyId: number, reservationIds: string[], now: Date) {
  await insertForwarding(tx, { propertyId, ids: [...new Set(reservationIds)], now });
}

/** Queues the connection's own bookings whose stay is over, and of which it has been told nothing. */
export async function queueDeparted(tx: Database, connectionId: string, today: Night, now: Date) {
  await tx.execute(sql`
    update deliveries d set due_at = ${now.toISOString()}::timestamptz, version = d.version + 1
    from reservations r
    where d.connection_id = ${connectionId} and d.kind = 'booking' and d.key = r.id::text
      and d.held is null and d.refused is null and d.due_at is null
      and r.connection_id = d.connection_id and r.status = 'confirmed'
      and r.check_out between ${today}::date - ${CATCH_UP_DAYS}::int and ${today}::date - 1`);
}

/** A property system must have every booking that still takes a room, however it came and whenever. */
export async function queueForOwners(tx: Database, propertyId: number, today: Night, now: Date) {
  await tx.execute(sql`
    insert into deliveries (connection_id, kind, key, due_at)
    select c.id, 'booking', r.id, ${now.toISOString()}::timestamptz
    from connections c join reservations r using (property_id)
    where property_id = ${propertyId} and c.owns is not null and c.state <> 'inactive' and r.check_out > ${today}
    on conflict (connection_id, kind, key) do update set due_at = excluded.due_at, version = deliveries.version + 1`);
}

/** Sends the refused ones again. */
export async function retryDeliveries(tx: Database, connectionId: string, now: Date): Promise<void> {
  await tx
    .update(deliveries)
    .set({ refused: null, dueAt: now, version: sql`${deliveries.version} + 1` })
    .where(and(eq(deliveries.connectionId, connectionId), isNotNull(deliveries.refused)));
}

/**
 * Has the documents and blocks sent again, but not the bookings. Pass "elsewhere" if the channel may never
 * have had them, as when the connection points to another hotel there.
 */
export async function forgetDeliveries(
  tx: Database,
  connectionId: string,
  where?: "elsewhere",
): Promise<void> {
  await tx
    .update(deliveries)
    .set({ confirmed: null, ...(where && { exists: null }) })
    .where(and(eq(deliveries.connectionId, connectionId), ne(deliveries.kind, "booking")));
}

/** Has these documents sent again, since the channel no longer holds them as it confirmed them. */
export async function resendDocuments(tx: Database, connectionId: string, keys: string[], now: Date) {
  if (keys.length === 0) return;
  await tx
    .update(deliveries)
    .set({ confirmed: null, dueAt: now })
    .where(
      and(
        eq(deliveries.connectionId, connectionId),
        eq(deliveries.kind, "document"),
        inArray(deliveries.key, keys),
      ),
    );
}
