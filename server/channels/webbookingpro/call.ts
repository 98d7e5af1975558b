import { randomUUID } from "node:crypto";
import { msg } from "@/domain/message";
import { rootOf } from "../address";
import { ChannelFailure } from "../channel-failure";
import type { Purpose } from "../contract/purpose";
import { Json } from "../json";
import { cite, deniedBy, failureOf } from "../reply-failure";
import { NAME, NEW_HOTEL, type WbpLink } from "./account";

const ADDRESS = "https://secure.webbookingpro.com";
const PATH = "/api/cloudpms";
/** Wrong credentials, and a connection that is not enabled. */
const DENIED = ["1001", "1002"];
const CANNOT_PROCESS = "1003";
/** These are about the partner, and name no property. */
const WITHOUT_PROPERTY = ["HealthCheck", "CreateProperty"];

/** WebBookingPro's definite no, with its error ids. */
export class Declined extends ChannelFailure {
  constructor(
    readonly ids: string[],
    words: string,
  ) {
    super("refused", words || msg("webbookingpro.noReason"));
  }
}

/** Keeps of each card only its brand and last four digits. */
export function withoutCards(key: string, value: unknown): unknown {
  if (key !== "Payments") return value;
  return new Json([value].flat()).list().map((card) => {
    const number = card.text("CardNumber")?.replace(/\D/g, "");
    return { CardCode: card.text("CardCode"), CardNumber: number && `****${number.slice(-4)}` };
  });
}

const loggable = (key: string, value: unknown) =>
  /(?:_password|shared_secret)$/.test(key) ? "(secret)" : withoutCards(key, value);

/** The lists of a property come under WebBookingPro's names, or those of the API that it is modelled on. */
export const idIn = (item: Json, name: string) => item.text(`wbp_${name}`) ?? item.text(`ota_${name}`);

function identify({ hotelCode, credentials }: WbpLink, verb: string) {
  if (WITHOUT_PROPERTY.includes(verb)) return { wbp_property_id: "", wbp_property_password: "" };
  if (hotelCode === NEW_HOTEL) {
    const why = msg("webbookingpro.notCreated");
    throw new ChannelFailure("unauthorized", why, { neverSent: true });
  }
  const wbp_property_id = /^[1-9]\d{0,14}$/.test(hotelCode) ? Number(hotelCode) : hotelCode;
  return { wbp_property_id, wbp_property_password: credentials.password };
}

/** Errors come with HTTP 200, so only `success` counts. A definite no throws `Declined`. */
export async function call(
  link: WbpLink,
  purpose: Purpose,
  verb: string,
  content: object = {},
): Promise<Json> {
  const { pmsCid: pms_cid, sharedSecret: shared_secret } = link.credentials;
  const address = `${rootOf(ADDRESS, PATH, link)}/${verb}`;
  const sender = { pms_property_id: String(link.hotel.id), guid: randomUUID(), pms_cid, shared_secret };
  const body = { verb, ...identify(link, verb), ...sender, ...content };
  const reply = await link.http({
    purpose,
    url: `${address}?${new URLSearchParams({ shared_secret })}`,
    logUrlAs: address,
    headers: { "content-type": "application/json" },
    body: JSON.stringify(body),
    logAs: JSON.stringify(body, loggable),
    logReplyAs: (text) =>
      JSON.stringify(Json.parse(text, loggable).value) ??
      (verb === "CreateProperty"
        ? "(not JSON, and may hold a password)"
        : text.replaceAll(shared_secret, "(secret)")),
  });

  const root = Json.parse(reply.text, withoutCards);
  const { value: success } = root.at("success");
  if (reply.status < 300 && (success === true || success === 1)) return root;
  const errors = root.list("errors");
  const ids = errors.flatMap((error) => error.text("id") ?? []);
  const words = cite(errors.map((error) => error.text("msg") ?? `Error ${error.text("id")}`));
  if (ids.some((id) => DENIED.includes(id))) throw deniedBy(NAME, words);
  const definite = (success === false || success === 0) && [200, 400, 422].includes(reply.status);
  if (definite && !ids.includes(CANNOT_PROCESS)) throw new Declined(ids, words);
  throw failureOf(reply, NAME, link.now(), words);
}

/** A reply that says it succeeded, and lacks its list, is a failure and never an empty list. */
export async function callForList(link: WbpLink, purpose: Purpose, verb: string, list: string, content = {}) {
  const found = (await call(link, purpose, verb, content)).at(list);
  if (!found.isList) throw new ChannelFailure("retry", msg("webbookingpro.noList", { element: list }));
  return found.list();
}
