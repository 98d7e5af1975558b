import { priceForAdults } from "@/domain/calendar";
import { MAX_LIMIT, type RateNight } from "@/domain/fields";
import type { Values } from "../connector";
import type { Product } from "../terms";
import type { GoogleTerms } from "./account";
import { expressChildPrices } from "./child-prices";
import { MAX_CAPACITY } from "./property-data";

function expressPrices(night: RateNight, product: Product, terms: GoogleTerms): Values {
  const { price } = night;
  // A night that has lost its price is closed, and keeps the old one.
  if (price === null) return {};
  const adultPrices: Record<string, number> = {};
  for (let adults = 1; adults <= Math.min(product.maxAdults, MAX_CAPACITY); adults++)
    adultPrices[adults] = priceForAdults(night, adults) ?? price;
  return { price, adultPrices, childPrices: expressChildPrices(night, price, product, terms) };
}

export function expressRate(night: RateNight, product: Product, terms: GoogleTerms): Values {
  const { exactStay, minStayArrival, maxStayArrival, maxAdvanceDays } = night;
  // An exact stay is an equal minimum and maximum, unless the night's own limits rule it out.
  const clashes =
    exactStay !== null && (exactStay < (minStayArrival ?? 0) || exactStay > (maxStayArrival ?? MAX_LIMIT));
  return {
    ...expressPrices(night, product, terms),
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
