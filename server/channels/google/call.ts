import { randomUUID } from "node:crypto";
import { addressOf } from "../address";
import type { HttpReply } from "../contract/link";
import type { Verdict } from "../contract/verdict";
import { HIDDEN } from "../credentials";
import { otaRoot } from "../ota/message";
import { cite, deniedBy, failureOf } from "../reply-failure";
import { xmlOf } from "../reply-xml";
import { type Content, nest, tag, xmlDocument } from "../xml/write";
import { type GoogleLink, NAME } from "./account";

const UPLOADS = "https://www.google.com/travel/hotels/uploads";

const FEEDS = {
  Transaction: { path: "property_data", purpose: "Rooms and rates" },
  OTA_HotelRateAmountNotifRQ: { path: "ota/hotel_rate_amount_notif", purpose: "Rates" },
  OTA_HotelAvailNotifRQ: { path: "ota/hotel_avail_notif", purpose: "Restrictions" },
  OTA_HotelInvCountNotifRQ: { path: "ota/hotel_inv_count_notif", purpose: "Availability" },
  TaxFeeInfo: { path: "taxes", purpose: "Taxes and fees" },
  Promotions: { path: "promotions", purpose: "Promotions" },
  RateModifications: { path: "rate_modifications", purpose: "Rate modifications" },
  ExtraGuestCharges: { path: "extra_guest_charges", purpose: "Child prices" },
} as const;

export interface Message {
  root: keyof typeof FEEDS;
  attributes?: Record<string, string>;
  content: Content;
}

const isOta = ({ root }: Message) => root.startsWith("OTA_");

/** Without a partner key, it is the message as the log and the preview show it. */
export function write(message: Message, now: Date, partner = HIDDEN, id: string = randomUUID()): string {
  const { root, attributes, content } = message;
  const timestamp = `${now.toISOString().slice(0, 19)}+00:00`;
  if (!isOta(message)) return xmlDocument(tag(root, { timestamp, id, partner }, content));
  const sender = nest("POS/Source", tag("RequestorID", { ID: partner }));
  return xmlDocument(otaRoot(root, { EchoToken: id, Version: "3.0", ...attributes }, now, [sender, content]));
}

export function post(message: Message, link: GoogleLink): Promise<HttpReply> {
  const { path, purpose } = FEEDS[message.root];
  const [id, now] = [randomUUID(), link.now()];
  return link.http({
    purpose,
    url: addressOf(`${UPLOADS}/${path}`, link),
    method: "POST",
    headers: { "content-type": "application/xml" },
    body: write(message, now, link.credentials.partnerKey, id),
    logAs: write(message, now, HIDDEN, id),
    logReplyAs: (text) => text.replace(/\bpartner=("[^"]*"|'[^']*')/g, `partner="${HIDDEN}"`),
  });
}

/** More than 400 messages a second from one account. */
const TOO_FAST = "6032";

// Inference: no code is known for these errors, so they go by their words.
const DENIED =
  /(?:unknown|invalid|unrecogni[sz]ed) partner|partner (?:key|account|name)\b.{0,60}\b(?:invalid|unknown|not (?:valid|found|known))|IP address|not authori[sz]ed/i;
const PASSING = /internal (?:server )?error|try again|temporar/i;

/** Google answers 200 whatever it thinks of a message, and asks for any other status to be resent. */
export function readVerdict(reply: HttpReply, message: Message, now: Date): Verdict {
  const root = xmlOf(reply);
  if (!root) throw failureOf(reply, NAME, now);
  const notices = [...root.all("Errors/Error"), ...root.all("Issues/Issue")].map((notice) => {
    const code = notice.text("@ShortText") ?? notice.text("@code");
    const words = cite([`${notice.text() ?? notice.name}${code ? ` (${code})` : ""}`]);
    return { code, words, isWarning: notice.text("@status") === "warning" };
  });
  const errors = notices.filter(({ isWarning }) => !isWarning);
  const reason = cite(errors.map(({ words }) => words));

  const mustWait = errors.some(({ code, words }) => code === TOO_FAST || PASSING.test(words));
  if (!mustWait && DENIED.test(reason)) throw deniedBy(NAME, reason);
  if (mustWait || (reply.status >= 300 && !(reply.status === 400 && reason)))
    throw failureOf(reply, NAME, now, reason);
  // Nothing says which entries were applied beside an error, so the engine finds out.
  if (reason) return { kind: "refused", reason };

  const answers =
    root.name === (isOta(message) ? message.root.replace(/RQ$/, "RS") : `${message.root}Response`);
  // Only the OTA and Transaction replies' roots are in the documents.
  const mayAnswer = answers || (!isOta(message) && root.name.endsWith("Response"));
  if (!mayAnswer || (notices.length === 0 && !root.first("Success"))) throw failureOf(reply, NAME, now);
  return { kind: "applied", ...(notices.length > 0 && { warnings: notices.map(({ words }) => words) }) };
}

export async function upload(message: Message, link: GoogleLink): Promise<Verdict> {
  return readVerdict(await post(message, link), message, link.now());
}
