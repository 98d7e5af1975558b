import { randomUUID } from "node:crypto";
import { sumAmounts } from "../core/amounts";
import { namesOf, totalOf } from "../core/bookings";
import type { BookingEvent, Push, Reply } from "../core/channel";
import { addDays } from "../core/nights";
import type { Hotel, Inbound, Revision, Stay } from "../core/state";
import { find, findAll } from "../xml/read-xml";
import { element, type Markup, nest } from "../xml/write-xml";
import {
  affiliateSource,
  arrivalTime,
  arrivalTransport,
  cancelPenalties,
  mealsIncluded,
  payment,
} from "./desk";
import { bookingProfiles, companionNumbers, companions, guestProfiles } from "./profiles";
import { CONTENT_TYPE, OTA, readEnvelope, rootAttributes, timeStamp, writeEnvelope } from "./soap";

export const RES_STATUS = { booked: "Commit", modified: "Modify", cancelled: "Cancel" };

/** Inference: the specification counts infants apart, without saying until what age. */
export const OLDEST_INFANT = 1;

/** Gives a channel's `push`, which signs in with this SOAP header. */
export function soapPush(header: (login: Inbound, now: Date) => Markup) {
  return (event: BookingEvent, inbound: Inbound, now: Date) =>
    pushReservation(event, header(inbound, now), now);
}

function pushReservation(event: BookingEvent, header: Markup, now: Date): Push {
  const echoToken = randomUUID();
  const message = element(
    "OTA_HotelResNotifRQ",
    { ...rootAttributes(echoToken, now), ResStatus: RES_STATUS[event.revision.kind] },
    nest(
      "POS",
      nest(
        "Source",
        element("RequestorID", { Type: 22, ID: "SANDBOX" }),
        element(
          "BookingChannel",
          { Type: 7, Primary: "true" },
          element("CompanyName", { Code: "SBX" }, "Sandbox"),
        ),
      ),
      affiliateSource(event.revision),
    ),
    nest("HotelReservations", reservation(event)),
  );
  return {
    headers: { "content-type": CONTENT_TYPE, soapaction: '"HotelResNotifRQ"' },
    body: writeEnvelope(message, header),
    whyUndelivered: (reply) => whyUndelivered(reply, echoToken),
  };
}

function whyUndelivered({ status, body }: Reply, echoToken: string): string | null {
  const { message, error } = readEnvelope(body);
  const complaints = [...findAll(message, "Errors", "Error"), ...findAll(message, "faultstring")].map(
    ({ text, attributes }) => text.trim() || attributes.ShortText || `error type ${attributes.Type}`,
  );
  if (complaints.length > 0) return `The booking was refused: ${complaints.join("; ")}`;
  if (status !== 200) return `The reply was HTTP ${status}.`;
  if (!message) return `The reply could not be read: ${error}`;
  if (message.name !== "OTA_HotelResNotifRS" || message.namespace !== OTA || !find(message, "Success")) {
    return "The reply was not an OTA_HotelResNotifRS with Success.";
  }
  return message.attributes.EchoToken === echoToken ? null : "The reply did not mirror the EchoToken.";
}

/** A change or a cancellation restates the whole booking. */
export function reservation(
  { hotel, booking, revision }: BookingEvent,
  pulled?: { status: string; messageId: string },
): Markup {
  const { kind, remarks, stays } = revision;
  return element(
    "HotelReservation",
    {
      ResStatus: pulled?.status,
      CreateDateTime: timeStamp(booking.bookedAt),
      LastModifyDateTime: kind === "booked" ? undefined : timeStamp(revision.at),
    },
    element("UniqueID", { Type: 14, ID: booking.id }),
    pulled && element("UniqueID", { Type: 16, ID: pulled.messageId }),
    nest(
      "RoomStays",
      stays.map((stay) => roomStay(hotel, revision, stay, pulled !== undefined)),
    ),
    nest(
      "ResGuests",
      element(
        "ResGuest",
        { ResGuestRPH: 1, PrimaryIndicator: "true", ArrivalTime: arrivalTime(revision) },
        guestProfiles(revision),
        arrivalTransport(revision),
      ),
      companions(revision),
    ),
    nest(
      "ResGlobalInfo",
      remarks !== "" && nest("Comments/Comment/Text", remarks),
      payment({ hotel, booking, revision }),
      money("Total", totalOf(stays, hotel.currency), hotel),
      nest("HotelReservationIDs", element("HotelReservationID", { ResID_Type: 14, ResID_Value: booking.id })),
      bookingProfiles(revision),
    ),
  );
}

export function guestCounts(stay: Stay): Markup {
  const infants = stay.childAges.filter((age) => age <= OLDEST_INFANT).length;
  const counts = [
    { AgeQualifyingCode: 10, Count: stay.adults },
    { AgeQualifyingCode: 8, Count: stay.childAges.length - infants },
    { AgeQualifyingCode: 7, Count: infants },
  ];
  return nest(
    "GuestCounts",
    counts.filter(({ Count }) => Count > 0).map((count) => element("GuestCount", count)),
  );
}

function roomStay(hotel: Hotel, revision: Revision, stay: Stay, multiplied: boolean): Markup {
  const names = namesOf(hotel, stay);
  const room = { RoomTypeCode: stay.room };
  const rate = { RatePlanCode: stay.rate };
  return element(
    "RoomStay",
    { PromotionCode: revision.desk?.promotionCode },
    nest("RoomTypes", element("RoomType", room, element("RoomDescription", { Name: names.room }))),
    nest(
      "RatePlans",
      element(
        "RatePlan",
        rate,
        element("RatePlanDescription", { Name: names.rate }),
        mealsIncluded(revision),
      ),
    ),
    nest(
      "RoomRates",
      element(
        "RoomRate",
        { ...room, ...rate, NumberOfUnits: 1 },
        nest("Rates", rates(hotel, stay, multiplied)),
      ),
    ),
    guestCounts(stay),
    element("TimeSpan", { Start: stay.checkIn, End: stay.checkOut }),
    cancelPenalties(revision),
    money("Total", totalOf([stay], hotel.currency), hotel),
    element("BasicPropertyInfo", { HotelCode: hotel.hotelCode, HotelName: hotel.name }),
    nest(
      "ResGuestRPHs",
      [1, ...(stay === revision.stays[0] ? companionNumbers(revision) : [])].map((RPH) =>
        element("ResGuestRPH", { RPH }),
      ),
    ),
  );
}

/**
 * Nights in a row at one price are one Rate, whose end is excluded. Its amount is for all of them, or
 * when `multiplied`, as on pmsXchange, for one night, with their number as the UnitMultiplier.
 */
export function rates(hotel: Hotel, stay: Stay, multiplied = false): Markup[] {
  const runs: { first: string; prices: string[] }[] = [];
  for (const [index, price] of stay.nightlyPrices.entries()) {
    const run = runs.at(-1);
    if (run?.prices[0] === price) run.prices.push(price);
    else runs.push({ first: addDays(stay.checkIn, index), prices: [price] });
  }
  return runs.map(({ first, prices }) =>
    element(
      "Rate",
      {
        EffectiveDate: first,
        ExpireDate: addDays(first, prices.length),
        RateTimeUnit: "Day",
        UnitMultiplier: multiplied ? prices.length : 1,
      },
      money("Base", sumAmounts(multiplied ? prices.slice(0, 1) : prices, hotel.currency), hotel),
    ),
  );
}

export function money(name: string, amount: string, hotel: Hotel): Markup {
  return element(name, { AmountAfterTax: amount, CurrencyCode: hotel.currency });
}
