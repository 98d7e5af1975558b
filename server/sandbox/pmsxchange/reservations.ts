import { eventsOf } from "../core/bookings";
import type { BookingEvent } from "../core/channel";
import type { Hotel } from "../core/state";
import { expectChildren, requiredAttribute } from "../ota/elements";
import { invalid, missing } from "../ota/replies";
import { RES_STATUS, reservation } from "../ota/reservations";
import { hotelCodeAt, type Service } from "../ota/services";
import { find, findAll, type XmlElement } from "../xml/read-xml";
import { nest } from "../xml/write-xml";

/** Each revision is a message of its own. */
const messageIdOf = ({ revision }: BookingEvent) => `M${revision.sequence}`;

/** Gives what has not been confirmed, oldest first, as often as it is asked. */
export const PULL: Service = {
  operation: "reservations",
  replyName: "OTA_ResRetrieveRS",
  hotelCodeIn: hotelCodeAt("ReadRequests/HotelReadRequest"),
  answer(message, hotel, { store }) {
    const criteria = find(message, "ReadRequests", "HotelReadRequest", "SelectionCriteria");
    if (!criteria) throw missing("SelectionCriteria");
    if (criteria.attributes.SelectionType !== "Undelivered")
      throw invalid('SelectionType must be "Undelivered"');
    const only = criteria.attributes.ResStatus;
    const waiting = eventsOf(
      hotel,
      ({ revision }) =>
        !revision.delivered && RES_STATUS[revision.kind] === (only ?? RES_STATUS[revision.kind]),
    );
    if (waiting.length === 0) return [];
    for (const { revision } of waiting) revision.attempts += 1;
    store.changed();
    const list = waiting.map((event) =>
      reservation(event, { status: RES_STATUS[event.revision.kind], messageId: messageIdOf(event) }),
    );
    return [nest("ReservationsList", list)];
  },
};

const reportedIn = (message: XmlElement) =>
  findAll(message, "NotifDetails", "HotelNotifReport", "HotelReservations", "HotelReservation");

function eventNamed(entry: XmlElement | undefined, hotel: Hotel): BookingEvent | undefined {
  const id = findAll(entry, "UniqueID").find(({ attributes }) => attributes.Type === "16")?.attributes.ID;
  return eventsOf(hotel).find((event) => messageIdOf(event) === id);
}

/** Inference: the body is not public for SiteMinder. One that reports an error also ends the delivery. */
export const CONFIRMATION: Service = {
  operation: "confirmation",
  hotelCodeIn: (message, account) =>
    (account.find((hotel) => eventNamed(reportedIn(message)[0], hotel)) ?? account[0])?.hotelCode,
  answer(message, hotel, { store }) {
    const error = find(message, "Errors", "Error");
    expectChildren(message, { [error ? "Errors" : "Success"]: [1, 1], NotifDetails: [1, 1] });
    const revisions = reportedIn(message).map((entry) => {
      const event = eventNamed(entry, hotel);
      if (!event) throw invalid("A UniqueID of type 16 must name a message that was delivered");
      const theirs = find(entry, "ResGlobalInfo", "HotelReservationIDs", "HotelReservationID");
      if (theirs) requiredAttribute(theirs, "ResID_Value");
      else if (!error) throw missing("HotelReservationID");
      return event.revision;
    });
    for (const revision of revisions)
      Object.assign(revision, { delivered: true, error: error?.text ?? null });
    store.changed();
    return [];
  },
};
