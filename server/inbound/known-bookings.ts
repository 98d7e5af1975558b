import { and, eq, gte, lt, sql } from "drizzle-orm";
import { idInput } from "@/domain/input";
import { addDays, startOfDay } from "@/domain/night";
import type { Sales } from "@/server/channels/contract/sales";
import type { Database } from "@/server/db/database";
import { reservations } from "@/server/db/schema/reservations";
import type { Setup } from "@/server/projection/setup";

type Where = Parameters<Sales["bookings"]>[0];

function conditionOf(where: Where, timezone: string) {
  const { id, externalId, updatedAt } = reservations;
  if ("externalId" in where) return eq(externalId, where.externalId);
  if ("id" in where)
    return idInput("reservation").safeParse(where.id).success ? eq(id, where.id) : sql`false`;
  const { from, to } = where.changed;
  return and(gte(updatedAt, startOfDay(from, timezone)), lt(updatedAt, startOfDay(addDays(to, 1), timezone)));
}

/** See `Sales.bookings`. */
export async function loadKnownBookings(db: Database, { connection, property }: Setup, where: Where) {
  const message = sql<string | null>`(
    select m.body from revisions r join inbound_messages m on m.id = r.message_id
    where r.reservation_id = reservations.id and r.revision -> 'stays' <> '[]' order by r.id desc limit 1)`;
  const rows = await db
    .select({ reservation: reservations, message })
    .from(reservations)
    .where(
      and(
        eq(reservations.propertyId, property.id),
        eq(reservations.connectionId, connection.id),
        conditionOf(where, property.timezone),
      ),
    )
    .orderBy(reservations.position);
  return rows.map(({ reservation, message }) => ({ ...reservation, message }));
}
