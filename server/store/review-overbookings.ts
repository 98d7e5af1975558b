import { and, eq, gte, inArray, sql } from "drizzle-orm";
import { groupBy, sumBy } from "es-toolkit";
import type { Catalog, RoomType } from "@/domain/catalog";
import { msg, nightsParam } from "@/domain/message";
import { type Night, rangesOf, span, todayIn } from "@/domain/night";
import type { Database } from "@/server/db/database";
import { prepared } from "@/server/db/prepared";
import { roomNights } from "@/server/db/schema/calendar";
import { reservations, stays } from "@/server/db/schema/reservations";
import { closeSubjects, listOpen, type NewProblem, raiseProblems } from "./problems";
import { type RoomsMoved, type TakenRoom, traceOverbookings } from "./trace-overbookings";

/**
 * Makes the open overbooking problems of these room types agree with their counts. An oversold night is put
 * down to the reservations that took a room there when none was left, else to the room type.
 */
export async function reviewOverbookings(
  tx: Database,
  { property, roomTypes }: Catalog,
  roomTypeIds: number[],
  now: Date,
  allMoves: RoomsMoved[] = [],
): Promise<void> {
  const key = { propertyId: property.id, kind: "overbooking" as const };
  for (const roomType of roomTypes.filter(({ id }) => roomTypeIds.includes(id))) {
    const here = (stays: TakenRoom[]) => stays.filter(({ roomTypeId }) => roomTypeId === roomType.id);
    const moves = allMoves.map((move) => ({ ...move, before: here(move.before), after: here(move.after) }));
    const [excess, problems] = await Promise.all([
      selectExcess(tx, {
        id: roomType.id,
        units: roomType.units,
        today: todayIn(property.timezone, now),
        released: sumBy(moves.slice(1), ({ before }) => before.length),
      }),
      listOpen(tx, key),
    ]);
    const oversold = excess.flatMap(({ night, rooms }) => (rooms > 0 ? [night] : []));
    const open = problems.filter(({ roomTypeId }) => roomTypeId === roomType.id);

    const earlier = open.flatMap(({ reservationId }) => reservationId ?? []);
    const takers = moves.flatMap(({ id, tookRoom }) => (tookRoom ? [id] : []));
    const booked = oversold.length ? await staysOf(tx, [...earlier, ...takers], roomType) : [];
    const staysById = groupBy(booked, ({ id }) => id);
    const culprits = oversold.length
      ? traceOverbookings(new Map(earlier.map((id) => [id, staysById[id] ?? []])), moves, excess)
      : new Set();
    const blamed = nightsByCulprit(
      oversold,
      booked.filter(({ id }) => culprits.has(id)),
    );

    const subjects = open.flatMap(({ reservationId, subject }) =>
      blamed.has(reservationId) ? [] : [subject],
    );
    await closeSubjects(tx, { ...key, subjects }, now);
    const raised = [...blamed].map(([id, nights]): NewProblem => {
      const booking = id && staysById[id]?.[0]?.externalId;
      const about = { name: roomType.name, nights: nightsParam(nights) };
      const message = booking
        ? msg("problem.overbookedBy", { ...about, booking })
        : msg("problem.overbooked", about);
      const whole = span(rangesOf(nights));
      const place = { roomTypeId: roomType.id, firstNight: whole?.from, lastNight: whole?.to };
      return {
        ...key,
        ...place,
        subject: `${roomType.id}:${id ?? ""}`,
        reservationId: id,
        message,
        urgent: true,
      };
    });
    await raiseProblems(tx, raised, now);
  }
}

/** The nights that none of the stays covers are under null. */
function nightsByCulprit(oversold: Night[], stays: (TakenRoom & { id: string })[]) {
  const blamed = new Map<string | null, Night[]>();
  for (const night of oversold) {
    const ids = stays
      .filter(({ checkIn, checkOut }) => checkIn <= night && night < checkOut)
      .map(({ id }) => id);
    for (const id of ids.length ? ids : [null]) blamed.set(id, [...(blamed.get(id) ?? []), night]);
  }
  return blamed;
}

/** The nights that are oversold, or may have been before so many rooms were `released`. */
const selectExcess = prepared<{ id: number; units: number; today: Night; released: number }>()(
  ({ id, units, today, released }, db) => {
    const { roomTypeId, night, inventory, sold, held } = roomNights;
    const rooms = sql<number>`${sold} + ${held} - coalesce(${inventory}, ${units})`;
    return db
      .select({ night, rooms })
      .from(roomNights)
      .where(and(eq(roomTypeId, id), gte(night, today), sql`${rooms} + ${released} > 0`));
  },
);

function staysOf(tx: Database, reservationIds: string[], roomType: RoomType) {
  return tx
    .select({
      id: reservations.id,
      externalId: reservations.externalId,
      roomTypeId: stays.roomTypeId,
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
