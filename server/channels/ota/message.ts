import { randomUUID } from "node:crypto";
import { type Message, msg } from "@/domain/message";
import { type Content, type Markup, tag } from "../xml/write";

const NAMESPACE = "http://www.opentravel.org/OTA/2003/05";

/** An OpenTravel request. Its reply has the same token. */
export interface OtaRequest {
  name: `OTA_${string}RQ`;
  /** Where the reply is not named as the request is, ending in RS. */
  replyName?: `OTA_${string}RS`;
  echoToken: string;
  markup: Markup;
}

type Attributes = Record<string, string | undefined>;

export function otaRoot(name: string, attributes: Attributes, now: Date, content: Content): Markup {
  // SiteConnect wants no fraction of a second.
  const TimeStamp = `${now.toISOString().slice(0, 19)}+00:00`;
  return tag(name, { xmlns: NAMESPACE, Version: "1.0", TimeStamp, ...attributes }, content);
}

export function otaRequest(
  name: OtaRequest["name"],
  attributes: Attributes,
  now: Date,
  content: Content,
): OtaRequest {
  const echoToken = randomUUID();
  return { name, echoToken, markup: otaRoot(name, { EchoToken: echoToken, ...attributes }, now, content) };
}

/** The lengths that the schemas allow HotelCode, InvTypeCode and RatePlanCode. */
const CODE_LENGTHS = { hotel: 16, room: 16, rate: 64 };

export function checkOtaCode(kind: keyof typeof CODE_LENGTHS, code: string): Message | null {
  const length = [...code].length;
  if (length >= 1 && length <= CODE_LENGTHS[kind]) return null;
  return msg("ota.badCode", { kind, most: CODE_LENGTHS[kind] });
}
