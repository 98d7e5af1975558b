import { randomUUID } from "node:crypto";
import { scaleAmount } from "../core/amounts";
import { namesOf, totalOf } from "../core/bookings";
import type { BookingEvent, Push, Reply } from "../core/channel";
import type { Inbound, Stay } from "../core/state";
import { arrivalTime, mealsIncluded } from "../ota/desk";
import { guestProfiles } from "../ota/profiles";
import { guestCounts, money, rates } from "../ota/reservations";
import { rootAttributes, timeStamp } from "../ota/soap";
import { find, findAll, readXml } from "../xml/read-xml";
import { element, type Markup, nest, xmlDocument } from "../xml/write-xml";

/** What the hotel gets of each price. Inference: the commission is a matter of contract. */
const NET_SHARE = 0.9;

/** One room type and offer, however many rooms, at prices from which the commission is gone. */
function reservation({ hotel, booking, revision }: BookingEvent): Markup {
  const stays = revision.stays.map(
    (stay): Stay => ({
      ...stay,
      nightlyPrices: stay.nightlyPrices.map((price) => scaleAmount(price, NET_SHARE, hotel.currency)),
    }),
  );
  const total = money("Total", totalOf(stays, hotel.currency), hotel);
  const roomStays = stays
    .slice(0, 1)
    .map((stay) =>
      nest(
        "RoomStay",
        nest("RoomTypes", element("RoomType", { RoomTypeCode: stay.room, NumberOfUnits: stays.length })),
        nest(
          "RatePlans",
          element(
            "RatePlan",
            { RatePlanCode: stay.rate },
            nest("RatePlanDescription/Text", namesOf(hotel, stay).rate),
            mealsIncluded(revision),
          ),
        ),
        nest(
          "RoomRates",
          element(
            "RoomRate",
            { EffectiveDate: stay.checkIn, ExpireDate: stay.checkOut },
            nest("Rates", rates(hotel, stay)),
          ),
        ),
        guestCounts(stay),
        element("TimeSpan", { Start: stay.checkIn, End: stay.checkOut }),
        total,
        element("BasicPropertyInfo", { HotelCode: hotel.hotelCode }),
      ),
    );
  return element(
    "HotelReservation",
    {
      ResStatus: "Book",
      CreateDateTime: timeStamp(booking.bookedAt),
      RoomStayReservation: "true",
      CreatorID: "Hooroo",
    },
    element("UniqueID", { Type: 14, ID: booking.id }),
    nest("RoomStays", roomStays),
    nest("ResGuests", element("ResGuest", { ArrivalTime: arrivalTime(revision) }, guestProfiles(revision))),
    nest("ResGlobalInfo", revision.remarks !== "" && nest("Comments/Comment/Text", revision.remarks), total),
  );
}

function cancellation({ hotel, booking, revision }: BookingEvent): Markup[] {
  return [
    element("UniqueID", { Type: 14, ID: booking.id, ID_Context: "CrsConfirmNumber" }),
    nest("Verification/PersonName/Surname", revision.guest.lastName),
    nest("TPA_Extensions", element("BasicPropertyInfo", { HotelCode: hotel.hotelCode })),
  ];
}

function whyUndelivered({ status, body }: Reply, cancelled: string | null): string | null {
  const { root } = readXml(body);
  const errors = findAll(root, "Errors", "Error").map(({ text }) => text);
  if (status !== 200 || errors.length > 0) return `The reply was HTTP ${status}. ${errors.join("; ")}`.trim();
  if (cancelled === null) {
    return root?.name === "OTA_HotelResNotifRS" && find(root, "Success")
      ? null
      : "The reply was not an OTA_HotelResNotifRS with Success.";
  }
  const { Type, ID, ID_Context } = find(root, "UniqueID")?.attributes ?? {};
  const named = Type === "14" && ID === cancelled && ID_Context === "CrsConfirmNumber";
  const done = root?.name === "OTA_CancelRS" && root.attributes.Status === "Cancelled";
  return done && named ? null : "The reply was not an OTA_CancelRS that names the booking as cancelled.";
}

export function pushReservation(event: BookingEvent, { username, password }: Inbound, now: Date): Push {
  const root = rootAttributes(randomUUID(), now);
  const cancels = event.revision.kind === "cancelled";
  const message = cancels
    ? element("OTA_CancelRQ", { ...root, CancelType: "Cancel" }, cancellation(event))
    : element("OTA_HotelResNotifRQ", root, nest("HotelReservations", reservation(event)));
  return {
    headers: {
      "content-type": "application/xml",
      authorization: `Basic ${Buffer.from(`${username}:${password}`).toString("base64")}`,
    },
    body: xmlDocument(message),
    whyUndelivered: (reply) => whyUndelivered(reply, cancels ? event.booking.id : null),
  };
}
