import ICAL from "ical.js";
import { guestPaths } from "@/domain/direct/selection";
import { msg } from "@/domain/message";
import { Refusal } from "@/domain/refusal";
import type { Reservation } from "@/server/store/reservations/reservation-rows";
import { describeHotel, type Reader } from "./describe-hotel";
import { findByLink } from "./guest-booking";
import { openPageAnyway, type PageSetup } from "./page-setup";
import type { Visitor } from "./visitor";

/** The stay as an iCalendar file. A later one has the same UID and a higher SEQUENCE, so it replaces the earlier. */
export function writeCalendarEntry(reader: Reader, setup: PageSetup, reservation: Reservation, url: string) {
  const { id, externalId, checkIn, checkOut, status, details, updatedAt } = reservation;
  const hotel = describeHotel(reader, setup);
  const { say } = reader.wording;
  const event = new ICAL.Component("vevent");
  const properties = {
    uid: id,
    sequence: details.sequence ?? 0,
    dtstamp: ICAL.Time.fromJSDate(updatedAt, true),
    dtstart: checkIn && ICAL.Time.fromDateString(checkIn),
    // The end is not part of an entry, and the guest is still there on the day of departure.
    dtend: checkOut && ICAL.Time.fromDateString(checkOut).adjust(1, 0, 0, 0),
    summary: hotel.name,
    location: hotel.address,
    description: [say(msg("book.referenceIs", { reference: externalId })), ...hotel.times, url].join("\n"),
    status: status === "confirmed" ? "CONFIRMED" : "CANCELLED",
    transp: "TRANSPARENT",
  };
  for (const [name, value] of Object.entries(properties)) if (value) event.addPropertyWithValue(name, value);
  const calendar = new ICAL.Component("vcalendar");
  calendar.addPropertyWithValue("version", "2.0");
  calendar.addPropertyWithValue("prodid", "-//Roomwire//Booking page//EN");
  calendar.addSubcomponent(event);
  return `${calendar}\r\n`;
}

export async function getCalendarEntry(visitor: Visitor, property: string, link: string): Promise<string> {
  const { setup } = await openPageAnyway(visitor, property);
  const { reservation } = await findByLink(visitor.db, setup, link);
  if (!reservation) throw new Refusal(msg("book.noBooking"), "not-found");
  const url = visitor.bookingUrl + guestPaths(setup.property.code).booking(link);
  return writeCalendarEntry(visitor, setup, reservation, url);
}
