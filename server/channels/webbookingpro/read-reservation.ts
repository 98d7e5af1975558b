import { sumBy } from "es-toolkit";
import { msg } from "@/domain/message";
import { shareOf } from "@/domain/money";
import { addDays, isNight } from "@/domain/night";
import { Refusal } from "@/domain/refusal";
import type { Charge, Guest, Stay } from "@/domain/reservations/revision";
import { brandOf, describeCard } from "../cards";
import type { Reading } from "../contract/reservations";
import type { Account } from "../contract/terms";
import { deskFacts } from "../desk-facts";
import { Json } from "../json";
import { profilesOf, readAddress, readPerson } from "../profiles";
import {
  type Booking,
  checkStayCount,
  distinct,
  joined,
  nightsWithin,
  readAmount,
  readBooking,
  readBookings,
  readCount,
  readCountry,
  readCurrency,
  readId,
  readInstant,
  readNight,
  readStayDates,
} from "../reading";
import type { Settings } from "./account";

/** Senders write 0 and 1, as numbers or text, or booleans. */
function flag(owner: Json, name: string, absent = false): boolean {
  const { value } = owner.at(name);
  if (value === undefined || value === null) return absent;
  return typeof value !== "object" && ["1", "true"].includes(String(value).toLowerCase());
}

/** An enquiry, which takes no room until it is confirmed and comes again. */
export const isTentative = (booking: Json) =>
  flag(booking, "IsTentative") && !flag(booking, "IsCancellation");

function readCustomer(customer: Json) {
  const field = (name: string) => customer.text(`Customer${name}`);
  const parts = {
    postalCode: field("PostCode"),
    city: field("City"),
    region: field("State"),
    country: field("Country"),
  };
  return readPerson({
    givenName: field("FName"),
    surname: field("LName"),
    email: field("Email"),
    address: readAddress([field("Address")], parts),
  });
}

function readGuest(customer: Json): Guest | null {
  const field = (name: string) => customer.text(`Customer${name}`);
  const name = joined([field("FName"), field("LName")], " ");
  if (!name) return null;
  return {
    name,
    email: field("Email"),
    phone: field("PhoneMobile") ?? field("Phone"),
    address: joined([field("Address"), field("PostCode"), field("City")], ", "),
    country: readCountry(field("Country")),
    company: field("Company"),
  };
}

/** An entry of several `Units` is as many stays, which share its price and its guests. */
function readStays(
  room: Json,
  units: number,
  currency: string,
  ofOrder: (who: string, unit: number) => number,
): Stay[] {
  // `EndDate` is the last night, not the day of departure.
  const dates = readStayDates(
    room.text("StartDate"),
    addDays(readNight(room.text("EndDate"), "lastNight"), 1),
  );
  const price = readAmount(room.text("Price"), currency, room.text("Currency"));
  const days = room.list("DayRates");
  const adults = readCount(room.text("Adults"), "adults");
  const children =
    (readCount(room.text("Children"), "children") ?? 0) + (readCount(room.text("Babies"), "babies") ?? 0);

  return Array.from({ length: units }, (_, unit) => {
    const nights = days.flatMap((day) => {
      const [night = "", rate] = [
        day.text("Date"),
        readAmount(day.text("Rate"), currency, day.text("Currency")),
      ];
      if (!isNight(night) || rate === null) return [];
      return { night, price: flag(day, "IsRatePerUnit", true) ? rate : shareOf(rate, units, unit) };
    });
    return {
      room: room.text("ChannelRoomType") ?? null,
      rate: room.text("RateId")?.split(",")[0]?.trim() ?? days[0]?.text("RateId") ?? null,
      ...dates,
      adults: Math.max(1, adults === undefined ? ofOrder("OrderAdults", unit) : shareOf(adults, units, unit)),
      children: adults === undefined ? ofOrder("OrderChildren", unit) : shareOf(children, units, unit),
      childAges: [],
      guestName: joined([room.text("OccupantFName"), room.text("OccupantLName")], " "),
      total: price === null ? null : shareOf(price, units, unit),
      nights: nightsWithin(dates, nights),
    };
  });
}

function readAllStays(booking: Json, currency: string): Stay[] {
  const rooms = booking
    .list("Rooms")
    .map((room) => ({ room, units: readCount(room.text("Units"), "rooms") || 1 }));
  const all = sumBy(rooms, ({ units }) => units);
  checkStayCount(all);
  const stays: Stay[] = [];
  // Where a room does not count its guests, the order's are dealt over all the rooms.
  const ofOrder = (who: string, unit: number) =>
    shareOf(readCount(booking.text(who), "guests") ?? 0, all, stays.length + unit);
  for (const { room, units } of rooms) stays.push(...readStays(room, units, currency, ofOrder));
  return stays;
}

function readCharges(booking: Json, currency: string): { taxes: Charge[]; extras: Charge[] } {
  const all = (list: string) => [booking, ...booking.list("Rooms")].flatMap((owner) => owner.list(list));
  const amountOf = (charge: Json, name: string) =>
    readAmount(charge.text(name), currency, charge.text("Currency"));
  const breakdown = booking.list("TaxBreakdown");
  return {
    taxes: (breakdown.length > 0 ? breakdown : all("ExtraTaxes")).map((tax) => ({
      name: tax.text("Description") ?? "Tax",
      amount: amountOf(tax, "TotalAmount"),
      included: true,
    })),
    extras: all("ExtraServices").map((service) => {
      const each = amountOf(service, "Price");
      return {
        name: service.text("Label") ?? service.text("Description") ?? "Service",
        amount: each && each * (Math.round(Number(service.text("Units"))) || 1),
        included: flag(service, "IncludedInTotal", true),
      };
    }),
  };
}

/** `Balance` is the total less `Deposit`, so either says what has been paid. */
function readPrepaid(booking: Json, currency: string) {
  const amount = (name: string) => readAmount(booking.text(name), currency, booking.text(`${name}Currency`));
  const [total, balance] = [amount("TotalPrice"), amount("Balance")];
  return amount("Deposit") ?? (total === null || balance === null ? null : total - balance);
}

function readDetails(booking: Json, account: Account<Settings>) {
  const currency = readCurrency(booking.text("TotalCurrency") ?? account.currency);
  const customers = booking.list("Customers");
  const [card] = booking.list("Payments");
  const collector = booking.text("PaymentCollect")?.toLowerCase();
  const source = booking.text("OrderSource");
  return {
    guest: customers[0] ? readGuest(customers[0]) : null,
    ...profilesOf(customers.map(readCustomer)),
    stays: readAllStays(booking, currency),
    currency,
    total: readAmount(booking.text("TotalPrice"), currency),
    commission: readAmount(booking.text("Commission"), currency, booking.text("CommissionCurrency")),
    ...readCharges(booking, currency),
    collectedBy: collector === "channel" ? ("channel" as const) : collector ? ("hotel" as const) : null,
    ...deskFacts({ prepaid: readPrepaid(booking, currency) }),
    card: describeCard(card?.text("CardNumber"), brandOf(card?.text("CardCode"))),
    references: distinct(booking.list("ExternalReferences").map((one) => one.text("Reference"))),
    requests: distinct([
      ...customers.map((customer) => customer.text("CustomerNote")),
      ...booking.list("Rooms").map((room) => room.text("OccupantNote")),
      source && `Booked on ${source}`,
    ]),
  };
}

function readRevision(entry: Json, account: Account<Settings>, message: Json): Booking {
  const partial = message.at("listed").value === true;
  // A booking does not name its property, so the message says whose it is.
  const hotelCode = message.text("property") ?? null;
  const booking = entry.at("reservation");
  if (!booking.isObject)
    throw new Refusal(
      msg("reading.notFetched", {
        booking: entry.text("booking_id") ?? "",
        error: entry.text("error") ?? "",
      }),
    );
  const externalId = readId(booking.text("OrderId") ?? entry.text("booking_id"), "OrderId");
  const time = (prefix: string) =>
    readInstant(joined([booking.text(`${prefix}Date`), booking.text(`${prefix}Time`)], " "));
  const [booked, changed] = [time("Order"), time("OrderModif")];
  const ended = flag(booking, "GuestNoShow") ? "no-show" : "cancelled";
  const kind = flag(booking, "IsCancellation")
    ? ended
    : flag(booking, "IsModification") || changed
      ? "modified"
      : "new";
  const sequence = (kind === "new" ? booked : changed)?.getTime() ?? null;
  return readBooking({ externalId, kind, sequence, hotelCode }, () => ({
    ...readDetails(booking, account),
    bookedAt: booked?.toISOString() ?? null,
    ...(partial && { partial }),
  }));
}

export function read(message: string, account: Account<Settings>): Reading {
  const root = Json.parse(message);
  const find = () => {
    if (!root.at("Bookings").isList) throw new Refusal(msg("reading.noBookingList"));
    return root.list("Bookings").filter((entry) => !isTentative(entry.at("reservation")));
  };
  return { ...readBookings(find, (entry) => readRevision(entry, account, root)), overlapping: true };
}
