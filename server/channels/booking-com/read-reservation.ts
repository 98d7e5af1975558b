import { type Minor, sumOf } from "@/domain/money";
import type { Charge, Guest, Revision, Stay } from "@/domain/reservations/revision";
import { fromWallClock } from "@/domain/wall-clock";
import { describeCard } from "../cards";
import type { Account } from "../contract/terms";
import { arrivalTimeIn, deskFacts, mealsDescribed, readVirtualCard } from "../desk-facts";
import { profilesOf, readAddress, readPerson } from "../profiles";
import {
  type Booking,
  checkStayCount,
  distinct,
  joined,
  nightsWithin,
  readAmount,
  readBooking,
  readCountry,
  readCurrency,
  readId,
  readInstant,
  readKind,
  readNight,
  readParty,
  readStayDates,
  unlessUnreadable,
} from "../reading";
import type { XmlElement } from "../xml/parse";
import type { Settings } from "./account";
import { fieldOf } from "./call";

const KINDS = new Map<string, Revision["kind"]>([
  ["new", "new"],
  ["modified", "modified"],
  ["cancelled", "cancelled"],
]);

function readProfiles(reservation: XmlElement) {
  const field = (name: string) => reservation.text(`customer/${name}`);
  const address = readAddress([field("address")], {
    postalCode: field("zip"),
    city: field("city"),
    country: field("countrycode"),
  });
  return profilesOf([readPerson({ givenName: field("first_name"), surname: field("last_name"), address })]);
}

function readGuest(reservation: XmlElement): Guest | null {
  const field = (name: string) => reservation.text(`customer/${name}`);
  const name = joined([field("first_name"), field("last_name")], " ") ?? reservation.text("room/guest_name");
  if (!name) return null;
  return {
    name,
    email: field("email"),
    phone: field("telephone"),
    address: joined([field("address"), field("city"), field("zip")], ", "),
    country: readCountry(field("countrycode")),
    company: field("company"),
  };
}

/** Inference from other clients: `guest_counts` tells adults from children. `max_children` is no count. */
function partyOf(room: XmlElement, reservation: XmlElement) {
  const counted = room.first("guest_counts") || reservation.all("room").length > 1 ? room : reservation;
  const groups = counted.all("guest_counts/guest_count").map((group) => ({
    child: group.text("@type") === "child",
    count: group.text("@count"),
    age: group.text("@age"),
  }));
  return readParty(groups.length > 0 ? groups : [{ child: false, count: room.text("numberofguests") }]);
}

function readStay(room: XmlElement, reservation: XmlElement, currency: string): Stay {
  const dates = readStayDates(room.text("arrival_date"), room.text("departure_date"));
  const statedIn = room.text("currencycode");
  const prices = room.all("price").flatMap((entry) => {
    const price = readAmount(entry.text(), currency, statedIn);
    const night = unlessUnreadable(() => readNight(entry.text("@date"), "date"));
    return price === null || night === null ? [] : { night, price };
  });
  const nights = nightsWithin(dates, prices);
  const meals = mealsDescribed(room.text("meal_plan"));
  return {
    room: room.text("id") ?? null,
    rate: room.text("price/@rate_id") ?? null,
    ...dates,
    ...partyOf(room, reservation),
    guestName: room.text("guest_name"),
    ...(meals && { meals }),
    total: readAmount(room.text("totalprice"), currency, statedIn) ?? sumOf(nights.map(({ price }) => price)),
    nights,
  };
}

/** The guest's and the hotel's view list the same charges, so only one is read. */
function readTaxes(room: XmlElement, currency: string): Charge[] {
  const views = ["guest", "hotel"].map((view) =>
    room.first(`price_details/${view}`)?.descendants("extracomponent"),
  );
  return (views.find((components) => components?.length) ?? []).map((component) => ({
    name: fieldOf(component, "text") ?? "Tax or fee",
    amount: readAmount(fieldOf(component, "amount"), currency, fieldOf(component, "currency")),
    included: fieldOf(component, "included") !== "no",
  }));
}

/** Inference: nothing says whether the total holds the add-ons, so it does if it has room for them. */
function readExtras(reservation: XmlElement, stays: Stay[], total: Minor | null, currency: string): Charge[] {
  const extras = reservation.all("room/addons/addon").map((addon) => ({
    name: fieldOf(addon, "name") ?? joined(["Add-on", fieldOf(addon, "type")], " ") ?? "Add-on",
    amount: readAmount(fieldOf(addon, "totalprice"), currency),
  }));
  const nightly = stays.flatMap((stay) => stay.nights.map(({ price }) => price));
  const together = sumOf([...nightly, ...extras.map(({ amount }) => amount)]);
  const included = total !== null && together !== null && total >= together;
  return extras.map((extra) => ({ ...extra, included }));
}

/** Inference: Central European time, as the other dates that Booking.com gives without a zone are. */
function readBookedAt(reservation: XmlElement): string | null {
  const clock = readInstant(joined([reservation.text("date"), reservation.text("time")], "T"));
  return clock && fromWallClock(clock, "Europe/Amsterdam").toISOString();
}

/** Inference from other clients: only a virtual card has a balance, and these dates beside it. */
function virtualCardOf(reservation: XmlElement, currency: string) {
  const field = (name: string) => reservation.text(`customer/${name}`);
  const stated = {
    balance: field("cc_current_balance"),
    currency: field("cc_currency"),
    chargeableFrom: field("cc_activation_date"),
    expiresOn: field("vcc_expiration_date"),
  };
  return stated.balance ? readVirtualCard(stated, currency) : undefined;
}

/**
 * Without a virtual card, Booking.com may still collect and pay by transfer, which only the hotel knows. Its
 * setting is for new bookings alone, so that a change or cancellation that omits the card cannot overrule it.
 */
function agreedCollector({ settings: { collectedBy } }: Account<Settings>): Revision["collectedBy"] {
  return collectedBy === "hotel" || collectedBy === "channel" ? collectedBy : null;
}

/** `listed` is a booking from the summary, which gives no status and few details. */
export function readReservation(
  reservation: XmlElement,
  account: Account<Settings>,
  listed: boolean,
): Booking {
  const externalId = readId(reservation.text("id"), "id");
  const kind = readKind(externalId, reservation.text("status") ?? (listed ? "new" : undefined), KINDS);
  // `date` and `time` are not known to move when a booking changes, so they cannot order its revisions.
  // Receipt does, but a cancelled id is not known to come back: the number puts its cancellation last.
  const sequence = kind === "cancelled" ? 1 : null;
  const identity = { externalId, kind, sequence, hotelCode: reservation.text("hotel_id") ?? null };

  return readBooking(identity, () => {
    const rooms = reservation.all("room");
    checkStayCount(rooms.length);
    const stated = reservation.text("currencycode") ?? reservation.text("room/currencycode");
    const currency = readCurrency(stated ?? account.currency);
    const stays = rooms.map((room) => readStay(room, reservation, currency));
    const total =
      readAmount(reservation.text("totalprice"), currency) ?? sumOf(stays.map((stay) => stay.total));
    const commissionOf = (element: XmlElement) => readAmount(element.text("commissionamount"), currency);
    const virtualCard = virtualCardOf(reservation, currency);
    const smokes = reservation.texts("room/smoking").includes("1");
    return {
      ...(listed && { partial: true }),
      references: distinct(reservation.texts("room/roomreservation_id")),
      bookedAt: readBookedAt(reservation),
      guest: readGuest(reservation),
      ...readProfiles(reservation),
      stays,
      currency: stated || stays.length > 0 || total !== null ? currency : null,
      total,
      commission: commissionOf(reservation) ?? sumOf(rooms.map(commissionOf)),
      taxes: rooms.flatMap((room) => readTaxes(room, currency)),
      extras: readExtras(reservation, stays, total, currency),
      collectedBy: virtualCard ? "channel" : kind === "new" && !listed ? agreedCollector(account) : null,
      ...deskFacts({ virtualCard, arrivalTime: arrivalTimeIn(reservation.text("customer/remarks")) }),
      card: describeCard(reservation.text("customer/cc_number"), reservation.text("customer/cc_type")),
      requests: distinct([
        reservation.text("customer/remarks"),
        ...reservation.texts("room/remarks"),
        smokes ? "Smoking room" : undefined,
      ]),
    };
  });
}
