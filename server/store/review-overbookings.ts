import { and, eq, gte, inArray, sql } from "drizzle-orm";
import type { Catalog, RoomType } from "@/domain/catalog";
import { msg, nightsParam } from "@/domain/message";
import { type Night, rangesOf, span, todayIn } from "@/domain/night";
import type { Database } from "@/server/db/database";
import { prepared } from "@/server/db/prepared";
import { roomNights } from "@/server/db/schema/calendar";
import { reservations, stays } from "@/server/db/schema/reservations";
import { closeProblem, listOpen, raiseProblem } from "./problems";

/**
 * Makes the open overbooking problems of these room types agree with their counts. An oversold
 * night is put down to `reservationId` if it has just taken a room there, else to the room type.
 */
export async function reviewOverbookings(
  tx: Database,
  { property, roomTypes }: Catalog,
  roomTypeIds: number[],
  now: Date,
  reservationId?: string,
): Promise<void> {
  for (const roomType of roomTypes.filter(({ id }) => roomTypeIds.includes(id))) {
    const key = (id: string | null) => ({
      propertyId: property.id,
      kind: "overbooking" as const,
      subject: `${roomType.id}:${id ?? ""}`,
    });
    const [rows, problems] = await Promise.all([
      selectOversold(tx, { id: roomType.id, units: roomType.units, today: todayIn(property.timezone, now) }),
      listOpen(tx, { propertyId: property.id, kind: "overbooking" }),
    ]);
    const oversold = rows.map(({ night }) => night);
    const open = problems.filter(({ roomTypeId }) => roomTypeId === roomType.id);

    const candidates = [...open.map((problem) => problem.reservationId), reservationId].filter(
      (id) => id != null,
    );
    const booked = oversold.length ? await staysOf(tx, candidates, roomType) : [];
    const blamed = new Map<string | null, Night[]>();
    for (const night of oversold) {
      const ids = booked
        .filter(({ checkIn, checkOut }) => checkIn <= night && night < checkOut)
        .map(({ id }) => id);
      for (const id of ids.length ? ids : [null]) blamed.set(id, [...(blamed.get(id) ?? []), night]);
    }

    for (const problem of open) if (!blamed.has(problem.reservationId)) await closeProblem(tx, problem, now);
    for (const [id, nights] of blamed) {
      const ranges = rangesOf(nights);
      const booking = booked.find((stay) => stay.id === id)?.externalId;
      const about = { name: roomType.name, nights: nightsParam(nights) };
      const message = booking
        ? msg("problem.overbookedBy", { ...about, booking })
        : msg("problem.overbooked", about);
      const whole = span(ranges);
      const subject = {
        reservationId: id,
        roomTypeId: roomType.id,
        firstNight: whole?.from,
        lastNight: whole?.to,
      };
      await raiseProblem(tx, { ...key(id), ...subject, message, urgent: true }, now);
    }
  }
}

const selectOversold = prepared<{ id: number; units: number; today: Night }>()(({ id, units, today }, db) => {
  const { roomTypeId, night, inventory, sold, held } = roomNights;
  return db
    .select({ night })
    .from(roomNights)
    .where(
      and(eq(roomTypeId, id), gte(night, today), sql`coalesce(${inventory}, ${units}) < ${sold} + ${held}`),
    );
});

function staysOf(tx: Database, reservationIds: string[], roomType: RoomType) {
  return tx
    .select({
      id: reservations.id,
      externalId: reservations.externalId,
      checkIn: stays.checkIn,
      checkOut: stays.checkOut,
    })
    .from(stays)
    .innerJoin(reservations, eq(reservations.id, stays.reservationId))
    .where(
      and(
        inArray(reservations.id, reservationIds),
        eq(stays.roomTypeId, roomType.id),
        eq(stays.counted, true),
      ),
    );
}
