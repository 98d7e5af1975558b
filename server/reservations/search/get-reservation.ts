import { eq } from "drizzle-orm";
import { todayIn } from "@/domain/night";
import { may } from "@/domain/roles";
import type { Caller } from "@/server/access/caller";
import { only } from "@/server/db/database";
import { reservationNotes } from "@/server/db/schema/reservations";
import { describeBookingTerms } from "../describe-terms";
import { findReservation, type InReservation, reservationVersion } from "../find-reservation";
import { describeCharge, loadTicks } from "./describe-charge";
import { describeReservations, readReservations } from "./describe-reservations";
import type { Reader } from "./filter-reservations";
import { loadTimeline } from "./timeline";

export function getReservation(caller: Caller, input: InReservation) {
  return readReservations(caller, input.property, (reader) => detailOf(reader, input.id, caller.now()));
}

export async function detailOf(reader: Reader, id: string, now: Date) {
  const { db, catalog, role } = reader;
  const reservation = await findReservation(db, catalog.property.id, id);
  const [described, version, timeline, notes] = await Promise.all([
    describeReservations(reader, [reservation]).then(only),
    reservationVersion(db, reservation),
    loadTimeline(reader, reservation),
    may(role, "see-guests")
      ? db
          .select()
          .from(reservationNotes)
          .where(eq(reservationNotes.reservationId, id))
          .orderBy(reservationNotes.id)
      : [],
  ]);
  const { cancellationFee, ofStays } = describeBookingTerms(reservation, { ...catalog.property, now });
  return {
    ...described,
    stays: described.stays.map((stay, position) => ({ ...stay, terms: ofStays[position] ?? null })),
    cancellationFee,
    cardCharge: describeCharge(
      reservation,
      await loadTicks(db, [reservation]),
      todayIn(catalog.property.timezone, now),
    ),
    version,
    onOwnPage: reservation.details.onOwnPage === true,
    importedFrom: reservation.connectionId ? null : reservation.source,
    timeline,
    notes: notes.map(({ id, author, text, createdAt }) => ({
      id,
      author,
      text,
      at: createdAt.toISOString(),
    })),
  };
}
