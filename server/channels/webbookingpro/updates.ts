import { formatMoney } from "@/domain/money";
import { chunkRatesFirst } from "../batching";
import { verdictOf } from "../channel-failure";
import type { Update, Values } from "../contract/values";
import type { Verdict } from "../contract/verdict";
import type { WbpLink, WbpTerms } from "./account";
import { call } from "./call";
import { ratesOf } from "./express";

/** WebBookingPro publishes no limit. */
const MAX_UPDATES = 1000;

/** Each with the value that lifts it. */
const RESTRICTIONS = [
  ["closed", "close", false],
  ["closedToArrival", "closearr", false],
  ["closedToDeparture", "closedep", false],
  ["minStayArrival", "min_los", 1],
  ["maxStayArrival", "max_los", 0],
  ["minAdvanceDays", "min_advanced_offset", 0],
  ["maxAdvanceDays", "max_advanced_offset", 0],
] as const;

export const batch = (updates: Update[]) => chunkRatesFirst(updates, MAX_UPDATES);

/** Every charge is stated, so that one that is gone cannot linger. */
function pricesOf({ channelRoom, channelRate, values }: Update, terms: WbpTerms) {
  const { price, adultPrices, childPrices } = values;
  if (!price) return {};
  const amount = (minor: number) => formatMoney(minor, terms.currency);
  const product = ratesOf(channelRoom, terms).find((one) => one.channelRate === channelRate);
  const prices: Record<string, string | number> = { rate: amount(price) };
  if (!product) return prices;

  const forAdults = (adults: number) => adultPrices?.[adults] ?? price;
  if (product.maxOccupancy > 1) prices.rdef_single = amount(forAdults(1));
  prices.num_adults_included = product.baseOccupancy;
  for (let nth = product.baseOccupancy + 1; nth <= product.maxAdults; nth++)
    prices[`adult_${nth}`] = amount(forAdults(nth) - forAdults(nth - 1));
  prices.num_children_included = 0;
  for (let nth = 1; nth <= product.maxChildren; nth++)
    prices[`child_${nth}`] = amount(childPrices?.[0]?.amount ?? 0);
  return prices;
}

function restrictionsOf(values: Values) {
  const told = RESTRICTIONS.filter(([field]) => values[field] !== undefined);
  return Object.fromEntries(told.map(([field, name, none]) => [name, values[field] ?? none]));
}

function contentOf(message: Update[], terms: WbpTerms) {
  const entries = new Map<string, object>();
  for (const update of message) {
    const { channelRoom, channelRate, from, to, values } = update;
    const told = { ...pricesOf(update, terms), ...restrictionsOf(values) };
    // Every entry names a rate, and a rate may have a count of its own, so a room's goes on all of them.
    const rates =
      channelRate === null ? ratesOf(channelRoom, terms).map((one) => one.channelRate) : [channelRate];
    for (const rate of rates) {
      const cells = { wbp_room_id: channelRoom, wbp_rate_id: rate, start_date: from, end_date: to };
      const key = JSON.stringify(cells);
      entries.set(key, {
        ...cells,
        ...entries.get(key),
        ...(channelRate === null ? { units: values.available } : told),
      });
    }
  }
  return { currency: terms.currency, Inventory: [...entries.values()] };
}

export function encode(message: Update[], terms: WbpTerms): string {
  return JSON.stringify({ verb: "ARIUpdate", ...contentOf(message, terms) });
}

export function send(message: Update[], link: WbpLink): Promise<Verdict> {
  return verdictOf(async () => {
    await call(link, "Rates and availability", "ARIUpdate", contentOf(message, link));
    return { kind: "applied" };
  });
}
