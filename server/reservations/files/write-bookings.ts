import { randomUUID } from "node:crypto";
import type { Catalog } from "@/domain/catalog";
import { rangeOfStay, span, todayIn } from "@/domain/night";
import { statusOf } from "@/domain/reservations/reservation";
import { type Database, inBatches } from "@/server/db/database";
import { reservations, revisions, stays } from "@/server/db/schema/reservations";
import { finishChange } from "@/server/store/finish-change";
import { queueForOwners } from "@/server/store/queue-deliveries";
import { recount } from "@/server/store/recount";
import { ownPlacer } from "@/server/store/reservations/place-stays";
import { summaryOf } from "@/server/store/reservations/settle-reservation";
import type { FileBooking } from "./read-bookings";

export function placeBooking(catalog: Catalog, { details }: FileBooking) {
  const place = ownPlacer(catalog);
  const counted = statusOf(details) === "confirmed";
  return details.stays.map((stay, position) => {
    const { checkIn, checkOut } = stay;
    return { position, ...place(stay), checkIn, checkOut, counted };
  });
}

/** Gives what settling each booking would, in a few statements for them all. The property's lock is held. */
export async function writeBookings(
  tx: Database,
  catalog: Catalog,
  bookings: FileBooking[],
  author: string,
  now: Date,
) {
  const propertyId = catalog.property.id;
  const numbered = bookings.map((booking) => ({ ...booking, id: randomUUID() }));
  await inBatches(numbered, async (batch) => {
    await tx.insert(reservations).values(
      batch.map(({ id, channel, details }) => ({
        id,
        propertyId,
        origin: "import" as const,
        importedChannel: channel,
        externalId: details.externalId,
        status: statusOf(details),
        bookedAt: now,
        updatedAt: now,
        ...summaryOf(details),
      })),
    );
    await tx.insert(revisions).values(
      batch.map(({ id, details }) => ({
        reservationId: id,
        receipt: 0,
        revision: details,
        author,
        receivedAt: now,
      })),
    );
  });
  const placed = numbered.flatMap((booking) =>
    placeBooking(catalog, booking).map((stay) => ({ ...stay, reservationId: booking.id })),
  );
  await inBatches(placed, (batch) => tx.insert(stays).values(batch));

  const touched = catalog.roomTypes.flatMap(({ id: roomTypeId }) => {
    const range = span(
      placed.filter((stay) => stay.counted && stay.roomTypeId === roomTypeId).map(rangeOfStay),
    );
    return range ? [{ roomTypeId, ...range }] : [];
  });
  await recount(tx, touched);
  await queueForOwners(tx, propertyId, todayIn(catalog.property.timezone, now), now);
  const recounted = touched.map(({ roomTypeId }) => roomTypeId);
  await finishChange(tx, catalog, now, { subject: "reservations", nights: touched, recounted });
}
