import { sumAmounts } from "./amounts";
import { findRate, findRoom } from "./calendar";
import type { BookingEvent } from "./channel";
import type { Booking, Hotel, Revision, Stay } from "./state";

/** A number that card networks publish for testing: it passes the Luhn check and charges nobody. */
export const TEST_CARD = { number: "4111111111111111", securityCode: "737", holder: "TEST CARD" };

/** The test card runs out in December, three years after the booking. */
export const testCardExpiryYear = (booking: Booking) => new Date(booking.bookedAt).getUTCFullYear() + 3;

export const revisionsOf = (booking: Booking): Revision[] => [...booking.earlier, booking.latest];

/** The wanted revisions of every booking, oldest first. */
export function eventsOf(hotel: Hotel, wanted = (_: BookingEvent) => true): BookingEvent[] {
  return hotel.bookings
    .flatMap((booking) => revisionsOf(booking).map((revision) => ({ hotel, booking, revision })))
    .filter(wanted)
    .sort((a, b) => a.revision.sequence - b.revision.sequence);
}

export function totalOf(stays: Stay[], currency: string): string {
  return sumAmounts(
    stays.flatMap((stay) => stay.nightlyPrices),
    currency,
  );
}

/** A forced booking may be for a room or rate that is not listed; its code then serves as its name. */
export function namesOf(hotel: Hotel, stay: Pick<Stay, "room" | "rate">): { room: string; rate: string } {
  const room = findRoom(hotel, stay.room);
  return { room: room?.name ?? stay.room, rate: findRate(room, stay.rate)?.name ?? stay.rate };
}
