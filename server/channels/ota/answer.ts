import { inEnglish } from "@/domain/render-message";
import type { Inbound, Receipt } from "../contract/inbound";
import type { Taken } from "../contract/reservations";
import { unescapeXml } from "../xml/characters";
import { type Content, type Markup, nest, tag } from "../xml/write";
import { ERROR_CODE, ERROR_TYPE } from "./errors";
import { otaRoot } from "./message";
import { envelope, openEnvelope, SOAP_CONTENT_TYPE } from "./soap";

const ERRORS = {
  unauthorized: { Type: ERROR_TYPE.authentication },
  "unknown-hotel": { Type: ERROR_TYPE.authorization, Code: ERROR_CODE.invalidHotel },
  unreadable: { Type: ERROR_TYPE.processing, Code: ERROR_CODE.unable },
  unavailable: { Type: ERROR_TYPE.processing, Code: ERROR_CODE.system },
};

const RESPONSE_TYPES = new Map([
  ["Commit", "Committed"],
  ["Book", "Committed"],
  ["Modify", "Modified"],
  ["Cancel", "Cancelled"],
]);

/** Read from the text, since a malformed message is answered too. */
const rootTag = (message: string) => /<(?:[\w.-]{1,40}:)?OTA_\w+[^<]*/.exec(message)?.[0] ?? "";

function rootAttribute(message: string, name: string): string {
  const [, double, single] =
    new RegExp(String.raw`\s${name}\s*=\s*(?:"([^"]*)"|'([^']*)')`).exec(rootTag(message)) ?? [];
  return unescapeXml(double ?? single ?? "").trim();
}

/** A value longer than the schema allows is left out, as a cut one would be another value. */
const fitting = (text: string, length: number) => (text && text.length <= length ? text : undefined);

function confirmation(name: string, { externalId, id }: Taken[number]): Content {
  const ours = tag("HotelReservationID", { ResID_Type: "14", ResID_Value: id });
  return nest(
    name,
    fitting(externalId, 32) && tag("UniqueID", { Type: "14", ID: externalId }),
    fitting(id, 64) && nest("ResGlobalInfo/HotelReservationIDs", ours),
  );
}

function answerOf(
  name: `OTA_${string}RS`,
  message: string,
  receipt: Receipt,
  now: Date,
  attributes: Record<string, string | undefined>,
  afterSuccess?: Content,
): Markup {
  const EchoToken = fitting(rootAttribute(message, "EchoToken"), 128);
  const content =
    receipt.kind === "accepted"
      ? [tag("Success"), afterSuccess]
      : nest("Errors", tag("Error", ERRORS[receipt.kind], inEnglish(receipt.reason)));
  return otaRoot(name, { EchoToken, ...attributes }, now, content);
}

/** The answer that goes with the kind of message: a notification, one of changes, or a cancellation. */
export function bookingAnswer(message: string, receipt: Receipt, now: Date): Markup {
  const accepted = receipt.kind === "accepted";
  const taken = accepted ? receipt.reservations : [];
  const root = /OTA_\w+/.exec(rootTag(message))?.[0];
  if (root === "OTA_CancelRQ") {
    const ids = taken.map(
      ({ externalId: ID }) =>
        fitting(ID, 32) && tag("UniqueID", { Type: "14", ID, ID_Context: "CrsConfirmNumber" }),
    );
    return answerOf(
      "OTA_CancelRS",
      message,
      receipt,
      now,
      { Status: accepted ? "Cancelled" : "Unsuccessful" },
      ids,
    );
  }

  const list = (outer: string, inner: string) =>
    taken.length > 0 &&
    nest(
      outer,
      taken.map((booking) => confirmation(inner, booking)),
    );
  if (root === "OTA_HotelResModifyNotifRQ") {
    return answerOf(
      "OTA_HotelResModifyNotifRS",
      message,
      receipt,
      now,
      {},
      list("HotelResModifies", "HotelResModify"),
    );
  }
  const ResResponseType = accepted ? RESPONSE_TYPES.get(rootAttribute(message, "ResStatus")) : undefined;
  return answerOf(
    "OTA_HotelResNotifRS",
    message,
    receipt,
    now,
    { ResResponseType },
    list("HotelReservations", "HotelReservation"),
  );
}

/** The sender tries again after a 5xx only, so every other refusal goes in a 200. */
function inEnvelope(answer: Markup, receipt: Receipt): Response {
  return new Response(envelope(answer), {
    status: receipt.kind === "unavailable" ? 503 : 200,
    headers: { "content-type": SOAP_CONTENT_TYPE },
  });
}

export function answerWith(
  name: `OTA_${string}RS`,
  message: string,
  receipt: Receipt,
  now: Date,
  attributes: Record<string, string | undefined>,
): Response {
  return inEnvelope(answerOf(name, message, receipt, now, attributes), receipt);
}

/** For a channel that pushes its bookings in SOAP, with the sign-in in the header. */
export const soapInbound: Inbound<unknown> = {
  signIn: "password",
  open: openEnvelope,
  answer: (message, receipt, now) => inEnvelope(bookingAnswer(message, receipt, now), receipt),
};
