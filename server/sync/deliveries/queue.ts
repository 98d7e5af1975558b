import { and, eq, isNotNull, ne, sql } from "drizzle-orm";
import type { Database } from "@/server/db/database";
import { deliveries } from "@/server/db/schema/sync";
import { WORK_CHANNEL } from "../mark-dirty";

/** Bookings are too many to compare each time, so a changed one is queued for the systems that are told of it. */
export async function queueForwarding(tx: Database, propertyId: number, reservationId: string, now: Date) {
  await tx.execute(sql`
    with queued as (
      insert into deliveries (connection_id, kind, key, due_at)
      select id, 'booking', ${reservationId}, ${now.toISOString()}::timestamptz from connections
      where property_id = ${propertyId} and forwards and state <> 'inactive'
      on conflict (connection_id, kind, key) do update set due_at = excluded.due_at, version = deliveries.version + 1
      returning connection_id
    )
    select pg_notify(${WORK_CHANNEL}, connection_id::text) from queued`);
}

/** Sends the refused ones again. */
export async function retryDeliveries(tx: Database, connectionId: string, now: Date): Promise<void> {
  await tx
    .update(deliveries)
    .set({ refused: null, dueAt: now, version: sql`${deliveries.version} + 1` })
    .where(and(eq(deliveries.connectionId, connectionId), isNotNull(deliveries.refused)));
}

/** For a full sync, or for a hotel on the channel that may never have had them. Bookings are not sent again. */
export async function forgetDeliveries(
  tx: Database,
  connectionId: string,
  where?: "elsewhere",
): Promise<void> {
  await tx
    .update(deliveries)
    .set({ held: null, ...(where && { exists: null }) })
    .where(and(eq(deliveries.connectionId, connectionId), ne(deliveries.kind, "booking")));
}
