import { inArray, sql } from "drizzle-orm";
import { groupBy, memoize, uniq } from "es-toolkit";
import type { Catalog } from "@/domain/catalog";
import { daysBetween, type NightRange, overlap, rangeOfStay } from "@/domain/night";
import { amountsOf, type Day, type StayAmounts } from "@/domain/reports/booked-stay";
import { compareRevisions, foldRevisions, statusOf } from "@/domain/reservations/reservation";
import { guestsOf, hasOwnCodes } from "@/domain/reservations/revision";
import { type Database, inBatches } from "@/server/db/database";
import { stayMoves } from "@/server/db/schema/reservations";
import { loadMappings } from "@/server/store/connection-rows";
import { channelPlacer, ownPlacer, placeAgain } from "@/server/store/reservations/place-stays";
import {
  type RevisionRow,
  selectReservations,
  selectRevisions,
  selectStays,
} from "@/server/store/reservations/reservation-rows";
import { dayCounter, type FoundStay, firstDayOf, type NoteState } from "./describe-stays";

/** The bookings that were revised or moved from `moment` on, and have at some time had a stay on these nights. */
export async function findChangedSince(db: Database, propertyId: number, moment: Date, range: NightRange) {
  const since = moment.toISOString();
  const rows = await db.execute<{ id: string }>(sql`
    select id from reservations r
    where property_id = ${propertyId} and merged_into is null
      and id in (
        select reservation_id from revisions later where import_id is null and received_at >= ${since}
          and exists (select from revisions where reservation_id = later.reservation_id and id <> later.id)
        union select reservation_id from stay_moves where created_at >= ${since})
      and exists (
        select from revisions, jsonb_array_elements(revision -> 'stays') stay
        where reservation_id = r.id and stay ->> 'checkOut' > ${range.from} and stay ->> 'checkIn' <= ${range.to})`);
  return rows.map(({ id }) => id);
}

/** Notes the state that each of these bookings had at the end of every day on which it changed. */
export function replayBookings(
  db: Database,
  catalog: Catalog,
  range: NightRange,
  all: string[],
  note: NoteState,
) {
  const { id: propertyId, timezone, currency } = catalog.property;
  const countDay = dayCounter(range.from, timezone);
  const dayOf = (moment: Date | string) => countDay(new Date(moment).getTime());
  const placerOf = memoize(async (id: string) => channelPlacer(catalog, await loadMappings(db, id)));
  const byBooking = <Row extends { reservationId: string }>(rows: Row[]) =>
    groupBy(rows, ({ reservationId }) => reservationId);

  return inBatches(all, async (ids) => {
    const [rows, revisions, stays, moves] = await Promise.all([
      selectReservations(db, { ids, propertyId }),
      selectRevisions(db, { ids }).then(byBooking),
      selectStays(db, { ids }).then(byBooking),
      db
        .select()
        .from(stayMoves)
        .where(inArray(stayMoves.reservationId, ids))
        .orderBy(stayMoves.id)
        .then(byBooking),
    ]);
    for (const { id, origin, source, connectionId, undated, bookedAt, details: latest } of rows) {
      const enteredOn = dayOf(bookedAt);
      const history = dateRevisions(revisions[id] ?? [], dayOf);
      const moved = (moves[id] ?? []).map((move) => ({ ...move, day: dayOf(move.createdAt) }));
      const days = uniq([...history, ...moved].map(({ day }) => day)).sort((a, b) => a - b);

      for (const [index, day] of days.entries()) {
        const [first, ...others] = history.filter((known) => known.day <= day);
        if (!first) continue;
        const { status, details } = foldRevisions([first, ...others]);
        const place =
          connectionId && !hasOwnCodes(details) ? await placerOf(connectionId) : ownPlacer(catalog);
        const amounts = amountsOf(details);
        const placed = placeAgain(place, details, { details: latest, stays: stays[id] ?? [] });
        for (const [position, stay] of placed.entries()) {
          if (!overlap(range, rangeOfStay(stay))) continue;
          const nextMove = moved.find((move) => move.position === position && move.day > day);
          const found: FoundStay = {
            ...(amounts[position] as StayAmounts),
            ...{ origin, source, connectionId },
            roomTypeId: nextMove?.fromRoomTypeId ?? stay.roomTypeId,
            roomRateId: stay.roomRateId,
            checkIn: daysBetween(range.from, stay.checkIn),
            guests: guestsOf(stay),
            bookedOn: undated ? null : enteredOn,
            country: details.guest?.country ?? null,
            inOwnCurrency: details.currency === currency,
          };
          const since = Math.max(day, firstDayOf(found, enteredOn));
          note(found, since, days[index + 1] ?? Infinity, status !== "confirmed");
        }
      }
    }
  });
}

/**
 * Gives each revision the day from which it counts, which is the day that it was received. But the earliest
 * counts from the booking's start, however late it came, and so does a record that only fills in blanks.
 */
function dateRevisions(rows: RevisionRow[], dayOf: (moment: Date | string) => Day) {
  const earliest = rows.toSorted(compareRevisions).find(({ revision }) => !revision.supplement);
  return rows.flatMap((row) => {
    const { revision, receivedAt, importId } = row;
    if (row !== earliest) return { ...row, day: revision.supplement ? -Infinity : dayOf(receivedAt) };
    const endedAt = revision.cancelledAt ?? (importId ? null : receivedAt);
    if (statusOf(revision) === "confirmed" || endedAt === null) return { ...row, day: -Infinity };
    // It was already cancelled when we first heard of it, and stood until then.
    return [
      { ...row, day: dayOf(endedAt) },
      { ...row, revision: { ...revision, kind: "new" as const }, day: -Infinity },
    ];
  });
}
