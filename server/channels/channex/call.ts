import { msg, type Words } from "@/domain/message";
import { rootOf } from "../address";
import { ChannelFailure } from "../channel-failure";
import type { HttpRequest } from "../contract/link";
import type { Purpose } from "../contract/purpose";
import { Json } from "../json";
import { cite, failureOf, wordsOf } from "../reply-failure";
import { type ChannexLink, NAME, NEW_HOTEL } from "./account";

const HOST = "https://app.channex.io";
/** The most that Channex gives. */
const PAGE_SIZE = 100;
const MAX_PAGES = 200;
/** Channex asks that a property's updates pause this long after an error, and sends no `Retry-After`. */
const PAUSE_MS = 60_000;

const VIRTUAL_CARD_FIELDS = [
  "current_balance",
  "decimal_places",
  "currency_code",
  "effective_date",
  "expiration_date",
].map((name) => `virtual_card_${name}`);

/**
 * Keeps a card's brand and last four digits, and a virtual one's balance and dates. Drops the OTA's own
 * message, which repeats the card.
 */
function withoutCards(key: string, value: unknown): unknown {
  if (key === "raw_message") return undefined;
  const card = new Json(value);
  if (key !== "guarantee" || !card.isObject) return value;
  const number = card.text("card_number");
  const meta = VIRTUAL_CARD_FIELDS.map((name) => [name, card.at("meta").text(name)]);
  return {
    card_type: card.text("card_type"),
    card_number: number && `****${number.slice(-4)}`,
    ...(card.at("is_virtual").value === true && { is_virtual: true }),
    ...(meta.some(([, stated]) => stated) && { meta: Object.fromEntries(meta) }),
  };
}

const API = "/api/v1";
const WITHHELD = "(not logged)";

/** Where Channex's own pages are. */
export const siteOf = (link: ChannexLink) => rootOf(HOST, API, link).slice(0, -API.length);

/** Channex's definite no, with its code for the error. */
export class Declined extends ChannelFailure {
  constructor(
    readonly code: string | undefined,
    words: Words,
  ) {
    super("refused", words || msg("channex.nothingHere"));
  }
}

export interface CallOptions {
  method?: HttpRequest["method"];
  /** The request or its reply holds a secret or a guest's words, so the log keeps only Channex's code for an error. */
  confidential?: boolean;
  /** The calendar can do without it, so a key that may not make this call does not pause the connection. */
  dispensable?: boolean;
}

function withheld(text: string): string {
  const code = Json.parse(text).text("errors.code");
  return code ? JSON.stringify({ errors: { code } }) : WITHHELD;
}

/** POSTs the body, or without one GETs. A request that Channex finds invalid throws `Declined`. */
export async function call(
  link: ChannexLink,
  purpose: Purpose,
  path: string,
  body?: string,
  { method, confidential, dispensable }: CallOptions = {},
): Promise<Json> {
  if (link.hotelCode === NEW_HOTEL && !/^properties(\?|$)/.test(path))
    throw new ChannelFailure("unauthorized", msg("channex.notCreated"), { neverSent: true });
  const reply = await link.http({
    purpose,
    method,
    url: `${rootOf(HOST, API, link)}/${path}`,
    headers: {
      "user-api-key": link.credentials.apiKey,
      "content-type": "application/json",
      accept: "application/json",
    },
    body,
    logReplyAs: (text) => JSON.stringify(Json.parse(text, withoutCards).value) ?? text,
    ...(confidential && { logAs: body && WITHHELD, logReplyAs: withheld }),
  });
  const root = Json.parse(reply.text, withoutCards);
  const errors = root.at("errors");
  const answered = root.at("data").value !== undefined || root.at("meta").isObject;
  if (reply.status < 300 && answered && !errors.isObject) return root;

  const words = cite([errors.text("title"), ...wordsOf(errors.at("details"))]);
  // An update has no resource to miss, so its 404 is a wrong address, which splitting would not mend.
  const isUpdate = path === "availability" || path === "restrictions";
  const invalid = [400, 422].includes(reply.status) || (reply.status === 404 && !isUpdate);
  // Without Channex's own error, the status may be a gateway's.
  if ((invalid || (dispensable && reply.status === 403)) && errors.isObject)
    throw new Declined(errors.text("code"), words);
  const failure = failureOf(reply, NAME, link.now(), words);
  if (reply.status === 429 || (isUpdate && reply.status >= 500)) failure.details.retryAfterMs ??= PAUSE_MS;
  throw failure;
}

/** A GET's path, for the connection's property. */
export function query(link: ChannexLink, resource: string, filters: Record<string, string> = {}): string {
  return `${resource}?${new URLSearchParams({ "filter[property_id]": link.hotelCode, ...filters })}`;
}

/** Every page of a property's list. A key may cover several properties, whose entries are left out. */
export async function listAll(
  link: ChannexLink,
  purpose: Purpose,
  resource: string,
  filters: Record<string, string> = {},
  options?: CallOptions,
): Promise<Json[]> {
  const own = { "filter[property_id]": link.hotelCode, ...filters };
  const items = await listPages(link, purpose, resource, own, options);
  return items.filter((item) => (relatedId(item, "property") ?? link.hotelCode) === link.hotelCode);
}

export async function listPages(
  link: ChannexLink,
  purpose: Purpose,
  resource: string,
  filters: Record<string, string> = {},
  options?: CallOptions,
): Promise<Json[]> {
  const items: Json[] = [];
  for (let page = 1; page <= MAX_PAGES; page++) {
    const paging = { "pagination[page]": String(page), "pagination[limit]": String(PAGE_SIZE) };
    const reply = await call(
      link,
      purpose,
      `${resource}?${new URLSearchParams({ ...filters, ...paging })}`,
      undefined,
      options,
    );
    if (!reply.at("data").isList) throw new ChannelFailure("retry", msg("call.noList", { channel: NAME }));
    const found = reply.list("data");
    items.push(...found);
    if (found.length === 0 || items.length >= Number(reply.text("meta.total") ?? 0)) return items;
  }
  throw new ChannelFailure("refused", msg("channex.tooManyEntries", { most: MAX_PAGES * PAGE_SIZE }));
}

export const idOf = (item: Json) => item.text("id") ?? item.text("attributes.id");

/** Some resources name what they belong to among their attributes, and some as a relationship. */
export function relatedId(item: Json, name: string): string | undefined {
  return item.text(`attributes.${name}_id`) ?? item.text(`relationships.${name}.data.id`);
}
