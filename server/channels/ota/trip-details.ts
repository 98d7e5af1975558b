import { uniqBy } from "es-toolkit";
import type { Journey, Membership, Revision } from "@/domain/reservations/revision";
import { readDate } from "../profiles";
import { distinct, joined } from "../reading";
import type { XmlElement } from "../xml/parse";
import { cut } from "../xml/write";

// None of these decides a room, so one that cannot be read is left out and the booking is still taken.

const MAX_ENTRIES = 25;
const MAX_LENGTH = 128;
const TRANSPORTS = [
  ["arrival", "ArrivalTransport"],
  ["departure", "DepartureTransport"],
] as const;

const short = (text: string | undefined) => cut(text, MAX_LENGTH);

/** Guests who travel together each repeat the same entries. */
const onceEach = <T>(entries: T[]) => uniqBy(entries, (entry) => JSON.stringify(entry)).slice(0, MAX_ENTRIES);

function readMemberships(reservation: XmlElement): Membership[] {
  const stated = [
    ...reservation
      .descendants("CustLoyalty")
      .map((one) => [one.text("@ProgramID"), one.text("@MembershipID"), readDate(one.text("@ExpireDate"))]),
    ...reservation.descendants("Membership").map((one) => [one.text("@ProgramCode"), one.text("@AccountID")]),
  ];
  const memberships = stated
    .map((parts) => parts.map(short))
    .flatMap(([programme, number, expiresOn]) =>
      programme && number ? { programme, number, ...(expiresOn && { expiresOn }) } : [],
    );
  return uniqBy(memberships, ({ programme, number }) => `${programme}\n${number}`).slice(0, MAX_ENTRIES);
}

function readLocalTime(text: string | undefined): string | undefined {
  const [stated, day] = /^(\d{4}-\d\d-\d\d)T(?:[01]\d|2[0-3]):[0-5]\d/.exec(text ?? "") ?? [];
  return readDate(day) ? stated : undefined;
}

function readJourneys(reservation: XmlElement): Journey[] {
  return onceEach(
    TRANSPORTS.flatMap(([direction, name]) =>
      reservation.all(`ResGuests/ResGuest/${name}/TransportInfo`).flatMap((info) => {
        const [mode, number] = [info.text("@Type"), info.text("@ID")].map(short);
        const at = readLocalTime(info.text("@Time"));
        const known = { ...(mode && { mode }), ...(number && { number }), ...(at && { at }) };
        return mode || number || at ? { direction, ...known } : [];
      }),
    ),
  );
}

function readTravelAgent(reservation: XmlElement): Revision["travelAgent"] {
  const agent = reservation
    .all("ResGlobalInfo/Profiles/ProfileInfo")
    .find((info) => info.text("Profile/@ProfileType") === "4");
  const name = short(agent?.text("Profile/CompanyInfo/CompanyName"));
  const id = short(agent?.text("UniqueID/@ID"));
  return name ? { name, ...(id && { id }) } : undefined;
}

/** The primary booking channel is the sender itself. One of several that is not marked so is its partner. */
function readAffiliate(reservation: XmlElement, notification: XmlElement): string | undefined {
  const channels =
    (reservation.first("POS") ?? notification.first("POS"))?.all("Source/BookingChannel") ?? [];
  const primary = channels.find((one) => /^(?:true|1)$/i.test(one.text("@Primary") ?? "")) ?? channels[0];
  return short(channels.find((one) => one !== primary)?.text("CompanyName"));
}

/** How a booking came about and how its guests travel, with no member for what the channel did not say. */
export function readTripDetails(
  reservation: XmlElement,
  notification: XmlElement,
): Pick<Revision, "promotionCode" | "affiliate" | "travelAgent" | "memberships" | "journeys"> {
  const promotionCode = short(joined(distinct(reservation.texts("RoomStays/RoomStay/@PromotionCode")), ", "));
  const affiliate = readAffiliate(reservation, notification);
  const travelAgent = readTravelAgent(reservation);
  const memberships = readMemberships(reservation);
  const journeys = readJourneys(reservation);
  return {
    ...(promotionCode && { promotionCode }),
    ...(affiliate && { affiliate }),
    ...(travelAgent && { travelAgent }),
    ...(memberships.length > 0 && { memberships }),
    ...(journeys.length > 0 && { journeys }),
  };
}
