import { msg } from "@/domain/message";
import type { ReservationSource, Taken } from "../contract/reservations";
import { callSoap } from "../ota/call";
import { ERROR_CODE, ERROR_TYPE } from "../ota/errors";
import { otaRequest } from "../ota/message";
import { successOf } from "../ota/reply";
import { numbersOf, readNotification, uniqueIdOf } from "../ota/reservation";
import { payloadOf } from "../ota/soap";
import { parseXml, type XmlElement } from "../xml/parse";
import { type Markup, nest, tag } from "../xml/write";
import { type Credentials, type PmsLink, posOf, type Settings, soap } from "./account";

/** SiteMinder wants a pull every 2 to 5 minutes, and never sooner. */
const PULL_GAP_MS = 120_000;

/** Changes nothing: a booking comes again until it is confirmed. */
export async function pull(link: PmsLink): Promise<string> {
  const undelivered = tag("SelectionCriteria", { SelectionType: "Undelivered" });
  const read = nest("ReadRequests", tag("HotelReadRequest", { HotelCode: link.hotelCode }, undelivered));
  const request = otaRequest("OTA_ReadRQ", {}, link.now(), [posOf(link.credentials), read]);
  const reply = await callSoap(soap, link, "Reservations", { ...request, replyName: "OTA_ResRetrieveRS" });
  return successOf(reply, (words) => msg("pmsxchange.pullRefused", { words })).text;
}

function entryOf(reservation: XmlElement, number: string, ours: string | undefined): Markup {
  const copied = ["CreateDateTime", "LastModifyDateTime", "ResStatus"].map((name) => [
    name,
    reservation.text(`@${name}`),
  ]);
  const id = tag("HotelReservationID", { ResID_Type: "14", ResID_Value: ours });
  return tag(
    "HotelReservation",
    Object.fromEntries(copied),
    tag("UniqueID", { Type: "16", ID: number }),
    ours && nest("ResGlobalInfo/HotelReservationIDs", id),
  );
}

const UNREAD = nest(
  "Errors",
  tag(
    "Error",
    { Type: ERROR_TYPE.processing, Code: ERROR_CODE.unable },
    "The property system could not read the booking.",
  ),
);

/** A report holds successes or errors, never both. What could not be read is stored, and shown to the hotel. */
async function acknowledge(message: string, taken: Taken, link: PmsLink): Promise<void> {
  const list = payloadOf(parseXml(message));
  const entries = list.all("ReservationsList/HotelReservation").flatMap((reservation) => {
    const [externalId] = numbersOf(reservation, list);
    const number = uniqueIdOf(reservation, "16") ?? externalId;
    const hotels = reservation.descendants("BasicPropertyInfo").flatMap((hotel) => hotel.texts("@HotelCode"));
    // Another hotel's booking must stay queued for that hotel.
    if (!number || hotels.some((code) => code !== link.hotelCode)) return [];
    const ours = taken.find((booking) => booking.externalId === externalId)?.id;
    return { stored: ours !== undefined, markup: entryOf(reservation, number, ours) };
  });

  for (const stored of [true, false]) {
    const reported = entries.filter((entry) => entry.stored === stored).map(({ markup }) => markup);
    if (reported.length === 0) continue;
    const details = nest("NotifDetails/HotelNotifReport/HotelReservations", reported);
    const report = otaRequest("OTA_NotifReportRQ", {}, link.now(), [
      stored ? tag("Success") : UNREAD,
      details,
    ]);
    successOf(await callSoap(soap, link, "Confirmation", report), (words) =>
      msg("pmsxchange.confirmationRefused", { words }),
    );
  }
}

export const reservations: ReservationSource<Credentials, Settings> = {
  read: readNotification,
  poll: { everyMs: PULL_GAP_MS, minGapMs: PULL_GAP_MS, fetch: pull, acknowledge },
};
