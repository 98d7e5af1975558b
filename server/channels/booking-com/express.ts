import { PRICE_FIELDS, type RateNight } from "@/domain/fields";
import type { Product } from "../contract/terms";
import type { ChannelField, Values } from "../contract/values";
import type { BookingTerms } from "./account";
import { expressMaxAdvance, MAX_ADVANCE_DAYS } from "./advance";
import { takesChildPrices } from "./buckets";
import { expressChildPrices } from "./child-prices";
import { fixedRateOf, learnedOf } from "./learned";
import { adultPriceThere, expressAdultPrices, partySizes, pricingOf } from "./pricing";
import { expressStayLimits } from "./stay-limits";

/** 255 would mean unlimited. */
const MAX_ROOMS = 254;

export function expressRoom({ available, closed }: { available: number; closed: boolean }): Values {
  return { available: Math.min(Math.max(0, available), MAX_ROOMS), closed };
}

function expressPrices(night: RateNight, product: Product, terms: BookingTerms): Values {
  // A price cannot be removed, so a night that has lost it is closed and keeps the old one.
  if (night.price === null) return {};
  const adults = expressAdultPrices(night, product, terms);
  if (product.maxChildren === 0 || !takesChildPrices(terms)) return adults;
  // Occupancy pricing takes no percent. For OTA, the reference and its example name the attribute differently.
  // The documents do not say which adult price a percent is of, so every party must have the same one.
  const takesPercent =
    pricingOf(product, terms) !== "occupancy" &&
    terms.settings.rateMessage !== "ota" &&
    partySizes(product, terms).every((size) => adultPriceThere(adults, size, product, terms) === night.price);
  const prices = { base: night.price, adult: adults.price, takesPercent };
  return { ...adults, childPrices: expressChildPrices(night.childPrices, product, terms, prices) };
}

/** Booking.com refuses whatever a rate takes from its parent, but lets every rate be closed. */
export function expressRate(night: RateNight, product: Product, terms: BookingTerms): Values {
  const fixed = fixedRateOf(product, terms);
  // Filled in step by step, which is several times quicker than spreading, and every night comes through here.
  const values: Values = { closed: night.closed || night.price === null };
  if (!fixed?.price) Object.assign(values, expressPrices(night, product, terms));
  if (fixed?.restrictions) return values;

  values.closedToArrival = night.closedToArrival;
  values.closedToDeparture = night.closedToDeparture;
  Object.assign(values, expressStayLimits(night, learnedOf(terms).longestStay));
  values.minAdvanceDays = night.minAdvanceDays ? Math.min(night.minAdvanceDays, MAX_ADVANCE_DAYS) : null;
  values.maxAdvanceDays = expressMaxAdvance(night.maxAdvanceDays);
  return values;
}

/** Child prices and the OTA message each overlay all of a night's prices. */
export function together(terms: BookingTerms): ChannelField[][] {
  if (takesChildPrices(terms) || terms.settings.rateMessage === "ota") return [[...PRICE_FIELDS]];
  // Under occupancy pricing the price reaches the channel only as one of the prices per adult.
  const byOccupancy = terms.hotel.products.some((product) => pricingOf(product, terms) === "occupancy");
  return byOccupancy ? [["price", "adultPrices"]] : [];
}
