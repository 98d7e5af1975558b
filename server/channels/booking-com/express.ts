import { priceForAdults } from "@/domain/calendar";
import { PRICE_FIELDS, type RateNight } from "@/domain/fields";
import { upTo } from "@/domain/up-to";
import type { ChannelField, Values } from "../connector";
import type { Product } from "../terms";
import type { BookingTerms } from "./account";
import { asShown } from "./amounts";
import { takesChildPrices } from "./buckets";
import { expressChildPrices } from "./child-prices";
import { fixedRateOf } from "./learned";

/** 255 would mean unlimited. */
const MAX_ROOMS = 254;
export const MAX_ADVANCE_DAYS = 360;

export function expressRoom({ available, closed }: { available: number; closed: boolean }): Values {
  return { available: Math.min(Math.max(0, available), MAX_ROOMS), closed };
}

function expressAdultPrices(night: RateNight, product: Product, { currency, settings }: BookingTerms) {
  const shown = (adults: number) => asShown(priceForAdults(night, adults) ?? 0, currency);
  const price = shown(product.baseOccupancy);
  if (settings.pricing === "occupancy") {
    const parties = upTo(product.maxAdults);
    return { price, adultPrices: Object.fromEntries(parties.map((adults) => [adults, shown(adults)])) };
  }
  // price1 cannot be removed, so it is always kept current. A single room must not have one.
  const hasSingle = settings.pricing === "standard" && product.maxAdults > 1;
  return hasSingle ? { price, adultPrices: { 1: shown(1) } } : { price };
}

function expressPrices(night: RateNight, product: Product, terms: BookingTerms): Values {
  // A price cannot be removed, so a night that has lost it is closed and keeps the old one.
  if (night.price === null) return {};
  const adults = expressAdultPrices(night, product, terms);
  if (!takesChildPrices(terms) || product.maxChildren === 0) return adults;
  const prices = { base: night.price, adult: adults.price };
  return { ...adults, childPrices: expressChildPrices(night.childPrices, product, terms, prices) };
}

function expressRestrictions(night: RateNight): Values {
  const { minAdvanceDays: min, maxAdvanceDays: max } = night;
  const { closedToDeparture, minStayArrival, minStayThrough, maxStayArrival, maxStayThrough, exactStay } =
    night;
  return {
    closedToDeparture,
    minStayArrival,
    minStayThrough,
    maxStayArrival,
    maxStayThrough,
    exactStay,
    // Capping alone would sell at shorter notice than the hotel allows.
    closedToArrival: night.closedToArrival || (min ?? 0) > MAX_ADVANCE_DAYS,
    minAdvanceDays: min ? Math.min(min, MAX_ADVANCE_DAYS) : null,
    // Counted to the end of the arrival day, so "on the day only" is one day.
    maxAdvanceDays: max === null ? null : Math.min(Math.max(max, 1), MAX_ADVANCE_DAYS),
  };
}

/** Booking.com refuses whatever a rate takes from its parent, but lets every rate be closed. */
export function expressRate(night: RateNight, product: Product, terms: BookingTerms): Values {
  const fixed = fixedRateOf(product, terms);
  return {
    closed: night.closed || night.price === null,
    ...(!fixed?.price && expressPrices(night, product, terms)),
    ...(!fixed?.restrictions && expressRestrictions(night)),
  };
}

/** Child prices and the OTA message each overlay all of a night's prices. */
export function together(terms: BookingTerms): ChannelField[][] {
  if (takesChildPrices(terms) || terms.settings.rateMessage === "ota") return [[...PRICE_FIELDS]];
  // Under occupancy pricing the price reaches the channel only as one of the prices per adult.
  return terms.settings.pricing === "occupancy" ? [["price", "adultPrices"]] : [];
}
