import { and, eq, gt, inArray, max, ne, type SQL, sql } from "drizzle-orm";
import { type Database, inBatches, only } from "@/server/db/database";
import { reservations, revisions } from "@/server/db/schema/reservations";
import {
  areAlike,
  channelKey,
  isSameBooking,
  loadSources,
  type Source,
} from "@/server/store/reservations/match-imported";
import type { Reservation } from "@/server/store/reservations/reservation-rows";
import type { FileBooking } from "./read-bookings";

type Known = Pick<Reservation, "connectionId" | "importedChannel" | "details">;

/** Gives a function that finds those of a file's bookings that are among the property's reservations. */
export function knownFinder<Booking extends FileBooking>(
  db: Database,
  propertyId: number,
  bookings: Booking[],
) {
  const byReference = new Map<string, Booking[]>();
  for (const booking of bookings) {
    const { externalId } = booking.details;
    byReference.set(externalId, [...(byReference.get(externalId) ?? []), booking]);
  }
  const references = JSON.stringify([...byReference.keys()]);
  const { id, connectionId, importedChannel, details, externalId } = reservations;

  return async (among?: SQL): Promise<Set<Booking>> => {
    const sharing = await db.execute<{ id: string }>(sql`
      select distinct id from ${reservations},
        jsonb_array_elements_text(${details} -> 'references' || to_jsonb(${externalId})) known
      where ${and(eq(reservations.propertyId, propertyId), among)}
        and known in (select jsonb_array_elements_text(${references}::text::jsonb))`);
    const sources = await loadSources(db, propertyId);
    const known = new Set<Booking>();
    await inBatches([...sharing], async (batch) => {
      const ids = batch.map((row) => row.id);
      const rows = await db
        .select({ connectionId, importedChannel, details })
        .from(reservations)
        .where(inArray(id, ids));
      for (const row of rows) {
        const namesakes = [row.details.externalId, ...row.details.references].flatMap(
          (reference) => byReference.get(reference) ?? [],
        );
        for (const booking of namesakes) if (isSame(sources, booking, row)) known.add(booking);
      }
    });
    return known;
  };
}

function isSame(sources: Source[], booking: FileBooking, { connectionId, importedChannel, details }: Known) {
  if (connectionId) return isSameBooking(sources, booking, { connectionId, details });
  if (booking.channel && importedChannel) return channelKey(booking.channel) === channelKey(importedChannel);
  // An export calls the hotel's own bookings "Direct".
  const named = channelKey(booking.channel ?? importedChannel ?? "direct");
  return named === "direct" || areAlike(booking.details, details);
}

/**
 * A condition that will hold for the reservations that the desk or a channel makes or changes from now on.
 * They are written under the property's lock, so its revisions commit in the order of their ids.
 */
export async function changedFromNow(db: Database, propertyId: number): Promise<SQL | undefined> {
  const { last } = only(
    await db
      .select({ last: max(revisions.id) })
      .from(revisions)
      .innerJoin(reservations, eq(reservations.id, revisions.reservationId))
      .where(eq(reservations.propertyId, propertyId)),
  );
  const revised = db
    .select({ id: revisions.reservationId })
    .from(revisions)
    .where(gt(revisions.id, last ?? 0));
  return and(ne(reservations.origin, "import"), inArray(reservations.id, revised));
}
