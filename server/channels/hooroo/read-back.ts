import { chunk, uniqBy } from "es-toolkit";
import { type Closure, MAX_LIMIT } from "@/domain/fields";
import { msg } from "@/domain/message";
import { isNight, type NightRange, nightsIn, rangesOf, todayIn } from "@/domain/night";
import { ChannelFailure } from "../channel-failure";
import type { Product } from "../contract/terms";
import type { Update, Values } from "../contract/values";
import { readAmount } from "../reading";
import { cite } from "../reply-failure";
import type { XmlElement } from "../xml/parse";
import type { HoorooLink } from "./account";
import { call } from "./call";

/** A request covers a month at most, and no month is shorter. */
const NIGHTS_PER_REQUEST = 28;

const CLOSURES = new Map<string | undefined, Closure>([
  ["Stop_Sell", "closed"],
  ["Arrival", "closedToArrival"],
  ["Departure", "closedToDeparture"],
]);

/** Hooroo is sent a minimum of 1 and the highest maximum to lift them, so it cannot tell those from none. */
export const minimumOf = (nights: number | null | undefined) => (nights && nights > 1 ? nights : null);
export const maximumOf = (nights: number | null | undefined) =>
  nights && nights < MAX_LIMIT ? nights : null;

function readRule(rule: XmlElement): Values {
  const values: Values = {};
  for (const length of rule.descendants("LengthOfStay")) {
    const [type = "", nights] = [length.text("@MinMaxMessageType"), Number(length.text("@Time"))];
    if (type.endsWith("MinLOS")) values.minStayArrival = minimumOf(nights);
    if (type.endsWith("MaxLOS")) values.maxStayArrival = maximumOf(nights);
  }
  for (const status of rule.descendants("RestrictionStatus")) {
    const closure = CLOSURES.get(status.text("@Restriction"));
    if (closure) values[closure] = status.text("@Status") === "Close";
  }
  return values;
}

function readPrice(rate: XmlElement, currency: string): Values {
  const amount = rate.text("BaseByGuestAmts/BaseByGuestAmt/@AmountAfterTax");
  return amount === undefined ? {} : { price: readAmount(amount, currency) };
}

async function fetchOffer(channelRate: string, range: NightRange, link: HoorooLink): Promise<XmlElement> {
  const path = `rate_plans/${encodeURIComponent(channelRate)}.xml?start=${range.from}&end=${range.to}`;
  const { root, errors } = await call(link, "Verify", path);
  const [offer] = root?.descendants("RatePlan") ?? [];
  if (!offer || errors.length > 0) {
    const words = cite(errors.map((error) => error.words));
    throw new ChannelFailure("refused", words || msg("hooroo.offerNotShown", { offer: channelRate }));
  }
  return offer;
}

/** For what an offer holds whatever the night. Without dates Hooroo would leave out the Rate with the extra guests. */
export function fetchOfferToday(channelRate: string, link: HoorooLink): Promise<XmlElement> {
  const today = todayIn(link.timezone, link.now());
  return fetchOffer(channelRate, { from: today, to: today }, link);
}

async function readOffer({ channelRoom, channelRate }: Product, range: NightRange, link: HoorooLink) {
  const offer = await fetchOffer(channelRate, range, link);
  // The first Rate has no dates, and holds the charges for extra guests.
  function dated(entry: XmlElement, values: Values): Update[] {
    const [from = "", to = from] = [entry.text("@Start"), entry.text("@End")];
    return isNight(from) && isNight(to) ? [{ channelRoom, channelRate, from, to, values }] : [];
  }
  return [
    ...offer.descendants("Rate").flatMap((rate) => dated(rate, readPrice(rate, link.currency))),
    ...offer.descendants("BookingRule").flatMap((rule) => dated(rule, readRule(rule))),
  ];
}

/** Prices and restrictions. Hooroo has no way to read a count. */
export async function readBack(range: NightRange, link: HoorooLink): Promise<Update[]> {
  const sold = link.hotel.products.filter(({ selling }) => selling);
  const parts = chunk(nightsIn(range), NIGHTS_PER_REQUEST).flatMap((nights) => rangesOf(nights));
  const shown: Update[] = [];
  for (const product of uniqBy(sold, ({ channelRate }) => channelRate))
    for (const part of parts) shown.push(...(await readOffer(product, part, link)));
  return shown;
}
