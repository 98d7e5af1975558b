import { and, eq, sql } from "drizzle-orm";
import type { Database } from "@/server/db/database";
import { reservations } from "@/server/db/schema/reservations";
import { areAlike, channelKey, isSameBooking, type Source } from "@/server/store/reservations/match-imported";
import type { Reservation } from "@/server/store/reservations/reservation-rows";
import type { FileBooking } from "./read-bookings";

type Known = Pick<Reservation, "connectionId" | "importedChannel" | "details">;

/** The file's bookings that were neither imported before nor delivered by a channel. */
export async function leaveOutKnown(
  db: Database,
  propertyId: number,
  sources: Source[],
  bookings: FileBooking[],
) {
  const references = JSON.stringify(bookings.map(({ details }) => details.externalId));
  const { connectionId, importedChannel, details, externalId } = reservations;
  const rows = await db
    .select({ connectionId, importedChannel, details })
    .from(reservations)
    .where(
      and(
        eq(reservations.propertyId, propertyId),
        sql`${reservations.id} in (
          select id from ${reservations}, jsonb_array_elements_text(${details} -> 'references' || to_jsonb(${externalId})) known
          where ${reservations.propertyId} = ${propertyId}
            and known in (select jsonb_array_elements_text(${references}::text::jsonb)))`,
      ),
    );
  const known = new Map<string, Known[]>();
  for (const row of rows) {
    for (const reference of [row.details.externalId, ...row.details.references])
      known.set(reference, [...(known.get(reference) ?? []), row]);
  }

  const isSame = (booking: FileBooking, { connectionId, importedChannel, details }: Known) => {
    if (connectionId) return isSameBooking(sources, booking, { connectionId, details });
    if (booking.channel && importedChannel)
      return channelKey(booking.channel) === channelKey(importedChannel);
    // An export calls the hotel's own bookings "Direct".
    const named = channelKey(booking.channel ?? importedChannel ?? "direct");
    return named === "direct" || areAlike(booking.details, details);
  };
  return bookings.filter(
    (booking) => !known.get(booking.details.externalId)?.some((row) => isSame(booking, row)),
  );
}
