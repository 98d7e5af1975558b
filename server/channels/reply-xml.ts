import { msg } from "@/domain/message";
import { ChannelFailure } from "./channel-failure";
import type { HttpReply } from "./contract/link";
import { tryParseXml, type XmlElement } from "./xml/parse";

/** The reply's root element, or null if it is not XML. */
export function xmlOf({ text, xml }: HttpReply): XmlElement | null {
  if (!xml) return tryParseXml(text);
  if ("root" in xml) return xml.root;
  throw new ChannelFailure("retry", msg("call.replyStopped", { why: xml.stopped }));
}
