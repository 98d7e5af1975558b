import { priceForAdults } from "@/domain/calendar";
import type { ChildPrice, RateNight } from "@/domain/fields";
import type { Minor } from "@/domain/money";
import { bucketGaps } from "@/domain/set-up/child-policy";
import { upTo } from "@/domain/up-to";
import type { Hotel, Occupancy, Terms } from "../contract/terms";
import type { Values } from "../contract/values";
import { dearestAdultPrice, highestChildPrice } from "../express";
import type { PriceSettings } from "./prices";

/** What so many adults pay for a night. */
type AdultPrice = (adults: number) => Minor;

/** Stands for the age bucket in a hotel that has none, where a child can still be charged. */
const EVERY_CHILD = "child";

export function adultPriceOf(night: RateNight, base: Minor): AdultPrice {
  return (adults) => priceForAdults(night, adults) ?? base;
}

export function dearestOf(own: AdultPrice, mostAdults: number): Minor {
  return Math.max(...upTo(mostAdults).map(own));
}

/** The lowest charge for each adult beyond the `included` at which no party pays less than its own price. */
export function extraAdultCharge(own: AdultPrice, included: number, { maxAdults }: Occupancy): Minor {
  const price = dearestOf(own, Math.min(included, maxAdults));
  const larger = upTo(maxAdults).filter((adults) => adults > included);
  return Math.max(0, ...larger.map((adults) => Math.ceil((own(adults) - price) / (adults - included))));
}

/**
 * The most that a child who has no price, and so counts as an adult, adds to a party of at least
 * `fewestAdults`. It is 0 where every child has a price.
 */
export function chargeAsAdult(
  own: AdultPrice,
  fewestAdults: number,
  prices: ChildPrice[],
  { maxAdults }: Occupancy,
  { childrenAllowed, minChildAge, buckets }: Hotel,
): Minor {
  const priced = buckets.filter(({ code }) =>
    prices.some(({ bucket, nthChild }) => bucket === code && !nthChild),
  );
  if (!childrenAllowed || bucketGaps(priced, minChildAge).length === 0) return 0;
  const larger = upTo(maxAdults).filter((adults) => adults > fewestAdults);
  return Math.max(0, ...larger.map((adults) => own(adults) - own(adults - 1)));
}

/** What each number of adults pays where a price, a single guest's discount and one extra charge say it all. */
function includedPrices(own: AdultPrice, room: Occupancy): AdultPrice {
  const { baseOccupancy: included } = room;
  const price = dearestOf(own, included);
  const extra = extraAdultCharge(own, included, room);
  return (adults) => (adults === 1 ? own(1) : price + extra * Math.max(0, adults - included));
}

/** What the channel will charge each party. Nothing for a night with no price. */
export function expressPrices(night: RateNight, room: Occupancy, terms: Terms<PriceSettings>): Values {
  const { hotel, currency, settings } = terms;
  const { pricing = "standard" } = settings;
  if (night.price === null) return {};
  const own = adultPriceOf(night, night.price);
  if (pricing === "standard") return { price: dearestAdultPrice(night, room.maxAdults) };

  const charged = pricing === "included" ? includedPrices(own, room) : own;
  const prices = night.childPrices ?? [];
  const amount = Math.max(
    highestChildPrice(prices, night.price, currency),
    chargeAsAdult(own, pricing === "included" ? room.baseOccupancy : 1, prices, room, hotel),
  );
  const buckets = [
    ...new Set([...hotel.buckets.map(({ code }) => code), ...prices.map(({ bucket }) => bucket)]),
  ];
  const chargesChildren = room.maxChildren > 0 && (prices.length > 0 || amount > 0);
  return {
    price: charged(room.baseOccupancy),
    adultPrices: Object.fromEntries(upTo(room.maxAdults).map((adults) => [adults, charged(adults)])),
    childPrices: chargesChildren
      ? (buckets.length > 0 ? buckets : [EVERY_CHILD]).map((bucket) => ({ bucket, amount }))
      : null,
  };
}
