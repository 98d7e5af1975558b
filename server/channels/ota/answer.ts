import type { Receipt } from "../inbound";
import { unescapeXml } from "../xml/characters";
import { type Content, nest, tag } from "../xml/write";
import { otaRoot } from "./message";
import { ERROR_CODE, ERROR_TYPE } from "./reply";
import { envelope, SOAP_CONTENT_TYPE } from "./soap";

const ERRORS = {
  unauthorized: { Type: ERROR_TYPE.authentication },
  "unknown-hotel": { Type: ERROR_TYPE.authorization, Code: ERROR_CODE.invalidHotel },
  unreadable: { Type: ERROR_TYPE.processing, Code: ERROR_CODE.unable },
  unavailable: { Type: ERROR_TYPE.processing, Code: ERROR_CODE.system },
};

const RESPONSE_TYPES = new Map([
  ["Commit", "Committed"],
  ["Modify", "Modified"],
  ["Cancel", "Cancelled"],
]);

/** Read from the text, since a malformed message is answered too. */
function rootAttribute(message: string, name: string): string {
  const root = /<(?:[\w.-]{1,40}:)?OTA_\w+\s[^<]*/.exec(message)?.[0] ?? "";
  const [, double, single] = new RegExp(String.raw`\s${name}\s*=\s*(?:"([^"]*)"|'([^']*)')`).exec(root) ?? [];
  return unescapeXml(double ?? single ?? "").trim();
}

/** A value longer than the schema allows is left out, as a cut one would be another value. */
const fitting = (text: string, length: number) => (text && text.length <= length ? text : undefined);

function confirmation({ externalId, id }: { externalId: string; id: string }): Content {
  const ours = tag("HotelReservationID", { ResID_Type: "14", ResID_Value: id });
  return nest(
    "HotelReservation",
    fitting(externalId, 32) && tag("UniqueID", { Type: "14", ID: externalId }),
    fitting(id, 64) && nest("ResGlobalInfo/HotelReservationIDs", ours),
  );
}

export function answerNotification(message: string, receipt: Receipt, now: Date): Response {
  const booked = receipt.kind === "accepted" ? receipt.reservations : null;
  const ResResponseType = booked ? RESPONSE_TYPES.get(rootAttribute(message, "ResStatus")) : undefined;
  const confirmations = booked && booked.length > 0 && nest("HotelReservations", booked.map(confirmation));
  return answerWith("OTA_HotelResNotifRS", message, receipt, now, { ResResponseType }, confirmations);
}

/** The sender tries again after a 5xx only, so every other refusal goes in a 200. */
export function answerWith(
  name: `OTA_${string}RS`,
  message: string,
  receipt: Receipt,
  now: Date,
  attributes: Record<string, string | undefined>,
  afterSuccess?: Content,
): Response {
  const EchoToken = fitting(rootAttribute(message, "EchoToken"), 128);
  const content =
    receipt.kind === "accepted"
      ? [tag("Success"), afterSuccess]
      : nest("Errors", tag("Error", ERRORS[receipt.kind], receipt.reason));
  return new Response(envelope(otaRoot(name, { EchoToken, ...attributes }, now, content)), {
    status: receipt.kind === "unavailable" ? 503 : 200,
    headers: { "content-type": SOAP_CONTENT_TYPE },
  });
}
