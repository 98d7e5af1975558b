import { priceForAdults } from "@/domain/calendar";
import { MAX_LIMIT, type RateNight } from "@/domain/fields";
import type { Values } from "../connector";
import type { Loss } from "../loss";
import type { Product } from "../terms";
import type { GoogleTerms } from "./account";
import { expressChildPrices } from "./child-prices";

function expressPrices(night: RateNight, product: Product, terms: GoogleTerms): Values {
  const { price } = night;
  // A night that has lost its price is closed, and keeps the old one.
  if (price === null) return {};
  const adultPrices: Record<string, number> = {};
  for (let adults = 1; adults <= product.maxAdults; adults++)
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
    // Google may read 0 as no limit at all.
    maxAdvanceDays: maxAdvanceDays === 0 ? 1 : maxAdvanceDays,
  };
}

export function losses({ hotel }: GoogleTerms): Loss[] {
  const ofChildren = [
    "takes one price per age bucket, so every child pays the first child's",
    "prices a child whose age has no price like the next older bucket that has one, and as an adult if there is none",
    ...(hotel.buckets[0]?.maxAge === 0 ? ["takes no price for a bucket that ends at age 0"] : []),
  ];
  return [
    ...(hotel.buckets.length > 0 ? ofChildren : []).map((text): Loss => ({ field: "childPrices", text })),
    {
      field: "maxAdvanceDays",
      text: "is sent a maximum of 0 advance days as 1, so it also offers the next day",
    },
    { field: "set-up", text: "is sent cancellation terms as text only, so it marks no rate as refundable" },
  ];
}
