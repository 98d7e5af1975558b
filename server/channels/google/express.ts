import { priceForAdults } from "@/domain/calendar";
import { MAX_CHILD_AGE } from "@/domain/catalog";
import { MAX_LIMIT, type RateNight } from "@/domain/fields";
import { upTo } from "@/domain/up-to";
import type { Surroundings } from "../contract/calendar";
import type { Product } from "../contract/terms";
import type { Values } from "../contract/values";
import { type GoogleTerms, pricesByLength } from "./account";
import { bracketsOf, expressChildPrices, standingPrices, takesChildren } from "./child-prices";
import { largestPriced } from "./property-data";
import { priceStays } from "./stay-prices";

function expressPrices(night: RateNight, product: Product, terms: GoogleTerms): Values {
  const { price } = night;
  // A night that has lost its price is closed, and keeps the old one.
  if (price === null) return {};
  const childPrices = expressChildPrices(night, price, product, terms);
  // A child older than every bracket counts among the guests, who then pay no more than a room full of adults.
  const oldestPriced = bracketsOf(childPrices ?? standingPrices(product, terms), terms).at(-1)?.maxAge;
  const countsChildren = takesChildren(product, terms) && oldestPriced !== MAX_CHILD_AGE;
  const guests = upTo(largestPriced(countsChildren ? product.maxOccupancy : product.maxAdults, product));
  const priceOf = (count: number) => priceForAdults(night, Math.min(count, product.maxAdults)) ?? price;
  return {
    price,
    adultPrices: Object.fromEntries(guests.map((count) => [count, priceOf(count)])),
    childPrices,
  };
}

export function expressRate(
  night: RateNight,
  product: Product,
  terms: GoogleTerms,
  around: Surroundings,
): Values {
  const quote = pricesByLength(terms) && night.price !== null && around.quote;
  const { exactStay, minStayArrival, maxStayArrival, maxAdvanceDays } = night;
  // An exact stay is an equal minimum and maximum, unless the night's own limits rule it out.
  const clashes =
    exactStay !== null && (exactStay < (minStayArrival ?? 0) || exactStay > (maxStayArrival ?? MAX_LIMIT));
  return {
    ...expressPrices(night, product, terms),
    ...(quote && { derived: priceStays(product, terms, quote) }),
    closed: night.closed || night.price === null,
    closedToArrival: night.closedToArrival || clashes,
    closedToDeparture: night.closedToDeparture,
    minStayArrival: exactStay ?? minStayArrival,
    maxStayArrival: exactStay ?? maxStayArrival,
    minStayThrough: night.minStayThrough,
    maxStayThrough: night.maxStayThrough,
    minAdvanceDays: night.minAdvanceDays || null,
    // Google may read 0 as no limit at all. The engine closes arrival on the day that 1 would open.
    maxAdvanceDays: maxAdvanceDays === 0 ? 1 : maxAdvanceDays,
  };
}
