import { msg } from "@/domain/message";
import { isNight } from "@/domain/night";
import { Refusal } from "@/domain/refusal";
import type { Guest, Revision, Stay } from "@/domain/reservations/revision";
import { brandOf, describeCard } from "../cards";
import type { Reading } from "../contract/reservations";
import type { Account } from "../contract/terms";
import { deskFacts, mealsDescribed, readArrivalTime } from "../desk-facts";
import { Json } from "../json";
import { profilesOf, readAddress, readOrganisation, readPerson } from "../profiles";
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
  readKind,
  readStayDates,
} from "../reading";
import { readStoredWords } from "../stored-words";
import type { Settings } from "./account";
import { idOf, relatedId } from "./call";
import { readAmounts } from "./read-amounts";
import { readPayment } from "./read-payment";
import { siteOfBooking, usualName } from "./sites";

const KINDS = new Map<string, Revision["kind"]>([
  ["new", "new"],
  ["modified", "modified"],
  ["cancelled", "cancelled"],
]);

const nameOf = (person: Json) => joined([person.text("name"), person.text("surname")], " ");

function readGuest(customer: Json): Guest | null {
  const name = nameOf(customer);
  if (!name) return null;
  return {
    name,
    email: customer.text("mail"),
    phone: customer.text("phone"),
    address: joined([customer.text("address"), customer.text("zip"), customer.text("city")], ", "),
    country: readCountry(customer.text("country")),
    company: customer.text("company.title"),
  };
}

function readProfiles(customer: Json, rooms: Json[]) {
  const partsOf = (person: Json) => ({ givenName: person.text("name"), surname: person.text("surname") });
  const field = (name: string) => customer.text(name);
  const address = readAddress([field("address")], {
    postalCode: field("zip"),
    city: field("city"),
    country: field("country"),
  });
  const guests = rooms.flatMap((room, stay) =>
    room.list("guests").map((one) => readPerson({ ...partsOf(one), stay })),
  );
  return profilesOf([readPerson({ ...partsOf(customer), address }), ...guests], {
    company: readOrganisation({ name: field("company.title"), number: field("company.number") }),
  });
}

function readStay(room: Json, booking: Json, currency: string): Stay {
  const dates = readStayDates(
    room.text("checkin_date") ?? booking.text("arrival_date"),
    room.text("checkout_date") ?? booking.text("departure_date"),
  );
  const count = (who: "adults" | "children" | "infants") => readCount(room.text(`occupancy.${who}`), who);
  const children = (count("children") ?? 0) + (count("infants") ?? 0);
  const nights = room
    .at("days")
    .entries()
    .flatMap(([night, amount]) => {
      const price = readAmount(amount.text(), currency);
      return isNight(night) && price !== null ? [{ night, price }] : [];
    });
  // Inference from other clients: Booking.com's sentence about meals is passed on.
  const meals = mealsDescribed(room.text("meta.meal_plan"));
  const ages = room.list("occupancy.ages").map((age) => age.text() ?? "");
  return {
    room: room.text("room_type_id") ?? null,
    // An occupancy option, or a plan derived for one OTA, has an id of its own that nobody maps.
    rate: room.text("meta.parent_rate_plan_id") ?? room.text("rate_plan_id") ?? null,
    ...dates,
    adults: count("adults") ?? 1,
    children,
    childAges: ages
      .filter((age) => /^\d\d?$/.test(age))
      .slice(0, children)
      .map(Number),
    guestName: room.list("guests").map(nameOf)[0],
    ...(meals && { meals }),
    total: readAmount(room.text("amount"), currency),
    nights: nightsWithin(dates, nights),
  };
}

const standingRooms = (booking: Json) =>
  booking.list("rooms").filter((room) => room.at("is_cancelled").value !== true);

function readDetails(booking: Json, rooms: Json[], account: Account<Settings>) {
  const currency = readCurrency(booking.text("currency") ?? account.currency);
  checkStayCount(rooms.length);
  const stays = rooms.map((room) => readStay(room, booking, currency));
  const { isNet, ...amounts } = readAmounts(booking, rooms, stays, currency);
  const source = siteOfBooking(booking);
  // A site may sell under several brands, as Expedia does with Hotels.com.
  const brand = usualName(booking.text("secondary_ota"));
  return {
    guest: readGuest(booking.at("customer")),
    ...readProfiles(booking.at("customer"), rooms),
    currency,
    ...amounts,
    ...(source && { source }),
    ...readPayment(booking, currency),
    ...deskFacts({ arrivalTime: readArrivalTime(booking.text("arrival_hour")) }),
    card: describeCard(booking.text("guarantee.card_number"), brandOf(booking.text("guarantee.card_type"))),
    references: distinct([booking.text("unique_id"), booking.text("ota_reservation_code")]),
    requests: distinct([
      booking.text("notes"),
      brand && brand !== source ? `Booked on ${brand}` : undefined,
      isNet ? "The amounts are the payout, after the site’s commission" : undefined,
    ]),
  };
}

function readRevision(item: Json, account: Account<Settings>): Booking {
  const booking = item.at("attributes");
  const listed = item.text("type") === "booking";
  // The OTA's own number is only "usually" the same in every revision.
  const id = relatedId(item, "booking") ?? (listed ? idOf(item) : booking.text("unique_id"));
  const externalId = readId(id, "booking_id");
  const status = readKind(externalId, booking.text("status"), KINDS);
  // Inference: a room that is marked as cancelled has been given up, and with the last goes the booking.
  const [all, standing] = [booking.list("rooms"), standingRooms(booking)];
  const kind = all.length > 0 && standing.length === 0 ? "cancelled" : status;
  const received = readInstant(booking.text("inserted_at"));
  const hotelCode = relatedId(item, "property") ?? null;
  return readBooking({ externalId, kind, sequence: received?.getTime() ?? null, hotelCode }, () => ({
    ...readDetails(booking, standing.length > 0 ? standing : all, account),
    bookedAt: kind === "new" ? (received?.toISOString() ?? null) : null,
    ...(listed && { partial: true }),
  }));
}

export function read(message: string, account: Account<Settings>): Reading {
  const root = Json.parse(message);
  const reading = readBookings(
    () => {
      if (!root.at("data").isList) throw new Refusal(msg("reading.noBookingList"));
      return [...root.list("missed"), ...root.list("data")];
    },
    (item) => readRevision(item, account),
  );
  return { ...reading, incomplete: readStoredWords(root, "incomplete") };
}
