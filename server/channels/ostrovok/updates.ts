import { msg } from "@/domain/message";
import { formatMoney } from "@/domain/money";
import { chunkRatesFirst } from "../batching";
import { ChannelFailure, verdictOf } from "../channel-failure";
import type { Update } from "../contract/values";
import type { Verdict } from "../contract/verdict";
import { NAME, type OstrovokLink, type OstrovokTerms, RESTRICTIONS } from "./account";
import { put } from "./call";
import { whyUnpriced } from "./express";
import { learnListing, listingOf, occupanciesOf } from "./room-rates";
import type { Signed } from "./signature";

/** Ostrovok publishes no limit. This keeps a message near a megabyte. */
const MAX_UPDATES = 2000;
/** A reply counts the records that it has written under these names. */
const LISTS = ["occupancies", "rate_plans", "room_categories"];

export const batch = (updates: Update[]) => chunkRatesFirst(updates, MAX_UPDATES);

function bodyOf(message: Update[], terms: OstrovokTerms): Record<string, Signed[]> {
  const listing = listingOf(terms);
  const lists = { occupancies: [] as Signed[], rate_plans: [] as Signed[], room_categories: [] as Signed[] };
  for (const { channelRoom, channelRate, from, to, values } of message) {
    const room = { room_category: Number(channelRoom), plan_date_start_at: from, plan_date_end_at: to };
    // `count` is the flexible allotment. The fixed one is Ostrovok's to set.
    if (values.available !== undefined) lists.room_categories.push({ ...room, count: values.available });
    if (channelRate === null) continue;

    const rate = { ...room, rate_plan: Number(channelRate) };
    for (const { id, adults } of listing ? occupanciesOf(listing, channelRoom, channelRate) : []) {
      const price = values.adultPrices?.[adults];
      if (price)
        lists.occupancies.push({ ...rate, occupancy: id, price: Number(formatMoney(price, terms.currency)) });
    }
    const restrictions = RESTRICTIONS.filter(([field]) => values[field] !== undefined);
    if (restrictions.length > 0)
      lists.rate_plans.push({
        ...rate,
        ...Object.fromEntries(restrictions.map(([field, name, none]) => [name, values[field] ?? none])),
      });
  }
  return Object.fromEntries(Object.entries(lists).filter(([, entries]) => entries.length > 0));
}

export const encode = (message: Update[], terms: OstrovokTerms) => JSON.stringify(bodyOf(message, terms));

export function send(message: Update[], link: OstrovokLink): Promise<Verdict> {
  return verdictOf(async () => {
    const priced = message.filter(({ values }) => values.adultPrices);
    if (priced.length > 0 && !listingOf(link)) await learnListing(link);
    // These prices may have been worked out before the listing was known.
    for (const product of link.hotel.products) {
      const why =
        priced.some(({ channelRate }) => channelRate === product.channelRate) && whyUnpriced(product, link);
      if (why) return { kind: "refused", reason: why(NAME) };
    }
    const reply = await put(link, "Rates and availability", "rna", bodyOf(message, link));
    if (!LISTS.some((list) => reply.at(list).isObject))
      throw new ChannelFailure("retry", msg("ostrovok.nothingCounted"));
    return { kind: "applied" };
  });
}
