import { z } from "zod";
import { msg } from "@/domain/message";
import { addressOf } from "../address";
import { ChannelFailure } from "../channel-failure";
import type { HttpReply, HttpRequest } from "../contract/link";
import type { Purpose } from "../contract/purpose";
import { HIDDEN } from "../credentials";
import { parseAs } from "../json";
import { cite, deniedBy, failureOf } from "../reply-failure";
import { xmlOf } from "../reply-xml";
import { withToken } from "../token";
import type { XmlElement } from "../xml/parse";
import { type BookingLink, NAME } from "./account";

const TOKEN_URL = "https://connectivity-authentication.booking.com/token-based-authentication/exchange";
const SUPPLY = "https://supply-xml.booking.com/hotels/xml";
const SECURE_SUPPLY = "https://secure-supply-xml.booking.com/hotels/xml";
const OTA = "https://supply-xml.booking.com/hotels/ota";
const PROPERTIES = "https://supply-xml.booking.com/property-api/properties";

interface Service {
  host: string;
  purpose: Purpose;
  headers?: Record<string, string>;
  timeoutMs?: number;
}

const headers = { "accept-version": "1.1" };

/** Updates queue behind every call, so the queries that they can do without are given less time. */
const SERVICES = {
  availability: { host: SUPPLY, purpose: "Availability and rates", headers },
  derivedprices: { host: SUPPLY, purpose: "Derived prices", headers },
  roomrates: { host: SUPPLY, purpose: "Rooms and rates", headers, timeoutMs: 10_000 },
  roomrateavailability: { host: SUPPLY, purpose: "Verify", headers, timeoutMs: 20_000 },
  reservations: { host: SECURE_SUPPLY, purpose: "Reservations" },
  reservationssummary: { host: SECURE_SUPPLY, purpose: "Existing reservations", timeoutMs: 20_000 },
  OTA_HotelRateAmountNotif: { host: OTA, purpose: "Rates", headers },
} satisfies Record<string, Service>;

/** A token lasts an hour. It is replaced early, so that none expires on its way. */
const TOKEN_USE_MS = 55 * 60_000;

const tokenReply = z.object({ jwt: z.string().regex(/^[!-~]+$/) });

async function signIn(link: BookingLink): Promise<string> {
  const body = (secret: string) =>
    JSON.stringify({ client_id: link.credentials.clientId, client_secret: secret });
  const reply = await link.http({
    purpose: "Sign-in",
    url: addressOf(TOKEN_URL, link),
    method: "POST",
    headers: { "content-type": "application/json" },
    body: body(link.credentials.clientSecret),
    logAs: body(HIDDEN),
    secretReply: true,
  });
  const token = parseAs(tokenReply, reply.text)?.jwt;
  if (!token) {
    throw [400, 401, 403].includes(reply.status)
      ? new ChannelFailure("unauthorized", msg("bookingCom.signInRefused"))
      : failureOf(reply, NAME, link.now());
  }
  await link.token.save(token, new Date(link.now().getTime() + TOKEN_USE_MS));
  return token;
}

function sendSignedIn(link: BookingLink, request: HttpRequest): Promise<HttpReply> {
  const send = (token: string) =>
    link.http({
      ...request,
      url: addressOf(request.url, link),
      headers: { ...request.headers, authorization: `Bearer ${token}` },
    });
  return withToken(link, { signIn: () => signIn(link), send, stale: [401] });
}

export function call(link: BookingLink, service: keyof typeof SERVICES, body: string): Promise<HttpReply> {
  const { host, ...request }: Service = SERVICES[service];
  return sendSignedIn(link, {
    ...request,
    url: `${host}/${service}`,
    method: "POST",
    headers: { ...request.headers, "content-type": "application/xml" },
    body,
  });
}

/** Reads the property's settings, or changes the `groups` of them that are given. */
export function callSettings(link: BookingLink, groups?: object): Promise<HttpReply> {
  const url = `${PROPERTIES}/${encodeURIComponent(link.hotelCode)}/settings`;
  if (!groups)
    return sendSignedIn(link, { purpose: "Property settings", url, method: "GET", timeoutMs: 10_000 });
  return sendSignedIn(link, {
    purpose: "Child policy",
    url,
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify(groups),
  });
}

export function wordsOf(notice: XmlElement): string {
  return cite([
    notice.text("message") ?? notice.text("string") ?? notice.text() ?? notice.text("@code") ?? notice.name,
  ]);
}

// Inference: each service has codes of its own, and not all are published, so these go by the words in a code.
const DENIED = /^(?:401|403|1009)$|UNAUTHORI[SZ]ED|AUTHENTICATION|FORBIDDEN|ACCESS_DENIED/;
const CONTENT = /PRICE|RATE_|ROOM_|DATE_|_DATE|STAY|CURRENCY/;
const PASSING = /^(?:429|5\d\d)$|INTERNAL|IN_PROGRESS|TIMEOUT|TOO_MANY_REQUESTS/;

/** The reply's root and its complaints about the request. Trouble of any other kind is thrown. */
export function openReply(reply: HttpReply, now: Date): { root: XmlElement; errors: XmlElement[] } {
  const root = xmlOf(reply);
  if (!root) throw failureOf(reply, NAME, now);
  const errors = root.name === "fault" ? [root] : [...root.all("errors/error"), ...root.all("fault")];
  const words = cite(errors.map(wordsOf));

  const codeOf = (error: XmlElement) => error.text("@code") ?? "";
  const general = errors.filter((error) => !error.text("details/room_ids") && !error.text("details/dates"));
  if (general.some((error) => DENIED.test(codeOf(error)))) throw deniedBy(NAME, words);
  const settlesNothing =
    [401, 403, 429].includes(reply.status) ||
    errors.some((error) => PASSING.test(codeOf(error))) ||
    (reply.status >= 300 && errors.length === 0) ||
    (reply.status >= 500 && general.some((error) => !CONTENT.test(codeOf(error))));
  if (settlesNothing) throw failureOf(reply, NAME, now, words);
  return { root, errors };
}

/** The root of a query's reply, which must be one of `names` and hold no error. */
export function expectRoot(reply: HttpReply, names: string[], now: Date): XmlElement {
  const { root, errors } = openReply(reply, now);
  if (errors.length > 0)
    throw new ChannelFailure(
      "refused",
      msg("bookingCom.requestRefused", { words: cite(errors.map(wordsOf)) }),
    );
  if (!names.includes(root.name)) throw failureOf(reply, NAME, now);
  return root;
}

/** Whether a reply that is not the one expected says that this account has no such service. */
export function isNotOffered(reply: HttpReply): boolean {
  const { status } = reply;
  if (status >= 300) return status === 501 || (status < 500 && status !== 408 && status !== 429);
  return xmlOf(reply)?.name === "ok";
}

/** Where it is not published whether a value is an attribute or an element, either is taken. */
export function fieldOf(element: XmlElement, name: string): string | undefined {
  return element.text(`@${name}`) ?? element.text(name);
}
