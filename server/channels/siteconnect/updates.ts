import { CLOSURES } from "@/domain/fields";
import { chunks, groupBy, narrowTo } from "../batching";
import type { ChannelField, Link, Update, Verdict } from "../connector";
import type { Credentials, Settings } from "../ota/account";
import { availNotif, rateAmountNotif } from "../ota/ari";
import { verdictOf } from "../ota/reply";
import type { Terms } from "../terms";
import { call } from "./call";

/** They share one LengthsOfStay element. */
export const STAY_LENGTHS: ChannelField[] = ["minStayArrival", "maxStayArrival"];

/** No limit is published. This many should fit easily in the 20 seconds that a channel has. */
const MAX_UPDATES = 500;

/** In the order of sending: a night has its price and its limits before it has rooms to sell. */
const KINDS = [
  { purpose: "Rates", fields: ["price"], write: rateAmountNotif },
  { purpose: "Restrictions", fields: [...CLOSURES, ...STAY_LENGTHS], write: availNotif },
  { purpose: "Availability", fields: ["available"], write: availNotif },
] as const;

/** One room and one kind per request. */
export function batch(updates: Update[]): Update[][] {
  return [...groupBy(updates, (update) => update.channelRoom).values()].flatMap((ofRoom) =>
    KINDS.flatMap(({ fields }) => chunks(narrowTo(fields, ofRoom), MAX_UPDATES)),
  );
}

function kindOf(message: Update[]) {
  const [kind, other] = KINDS.filter(({ fields }) => narrowTo(fields, message).length > 0);
  if (!kind || other)
    throw new Error("A SiteConnect message holds one kind of update, as batch() deals them.");
  return kind;
}

export function encode(message: Update[], terms: Terms<Settings>, now: Date): string {
  return kindOf(message).write(message, terms, now).markup.xml;
}

export async function send(message: Update[], link: Link<Credentials, Settings>): Promise<Verdict> {
  const { purpose, write } = kindOf(message);
  return verdictOf(await call(link, purpose, write(message, link, link.now())));
}
