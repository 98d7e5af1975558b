import { and, desc, eq, inArray, sql } from "drizzle-orm";
import { z } from "zod";
import type { Catalog } from "@/domain/catalog";
import { textInput } from "@/domain/input";
import { formatMoney } from "@/domain/money";
import { RESERVATION_STATUSES } from "@/domain/reservation";
import { may, type Role } from "@/domain/roles";
import { authorize, inProperty } from "@/server/access/authorize";
import type { Caller } from "@/server/access/caller";
import { loadCatalog } from "@/server/catalog/load-catalog";
import { type Database, inSnapshot } from "@/server/db/database";
import { pageInput, pageOf } from "@/server/db/page";
import { connections } from "@/server/db/schema/connections";
import { problems, reservations, stays } from "@/server/db/schema/reservations";
import { openIn } from "@/server/problems/problems";

export const listReservationsInput = inProperty.extend({
  externalId: textInput(200).optional(),
  status: z.enum(RESERVATION_STATUSES).optional(),
  ...pageInput,
});

/** The latest bookings first. */
export async function listReservations(caller: Caller, input: z.output<typeof listReservationsInput>) {
  const { property, role } = await authorize(caller, input.property, "view");
  const { bookedAt, position } = reservations;
  return inSnapshot(caller.db, async (tx) => {
    const rows = await tx
      .select()
      .from(reservations)
      .where(
        and(
          eq(reservations.propertyId, property.id),
          input.externalId ? eq(reservations.externalId, input.externalId) : undefined,
          input.status ? eq(reservations.status, input.status) : undefined,
          input.cursor
            ? sql`(${bookedAt}, ${position}) < (select booked_at, position from reservations last where last.position = ${input.cursor})`
            : undefined,
        ),
      )
      .orderBy(desc(bookedAt), desc(position))
      .limit(input.limit + 1);
    const { items, nextCursor } = pageOf(rows, input.limit, (row) => row.position);
    return {
      items: await describeReservations(tx, await loadCatalog(tx, property.id), role, items),
      nextCursor,
    };
  });
}

/** Reservations as the outside sees them. Guests' names are left out for a role that may not have them. */
export async function describeReservations(
  db: Database,
  catalog: Catalog,
  role: Role,
  rows: (typeof reservations.$inferSelect)[],
) {
  const propertyId = catalog.property.id;
  const ids = rows.map(({ id }) => id);
  const [placed, open, sources] = await Promise.all([
    db.select().from(stays).where(inArray(stays.reservationId, ids)),
    db
      .select()
      .from(problems)
      .where(and(openIn(propertyId), inArray(problems.reservationId, ids))),
    db
      .select({ id: connections.id, channel: connections.channel, name: connections.name })
      .from(connections)
      .where(eq(connections.propertyId, propertyId)),
  ]);

  return rows.map(({ id, externalId, status, guestName, total, currency, ...row }) => ({
    id,
    externalId,
    status,
    connection: sources.find((source) => source.id === row.connectionId) ?? null,
    guestName: may(role, "see-guests") ? guestName : null,
    total: total === null || currency === null ? null : formatMoney(total, currency),
    currency,
    checkIn: row.checkIn,
    checkOut: row.checkOut,
    bookedAt: row.bookedAt.toISOString(),
    stays: row.details.stays.map(({ checkIn, checkOut, adults, children, childAges }, position) => {
      const place = placed.find((stay) => stay.reservationId === id && stay.position === position);
      const roomType = catalog.roomTypes.find((type) => type.id === place?.roomTypeId)?.code ?? null;
      const ratePlan = catalog.roomRates.find((rate) => rate.id === place?.roomRateId)?.ratePlan.code ?? null;
      return { roomType, ratePlan, checkIn, checkOut, adults, children, childAges };
    }),
    problems: open
      .filter((problem) => problem.reservationId === id)
      .map(({ kind, message }) => ({ kind, message })),
  }));
}
