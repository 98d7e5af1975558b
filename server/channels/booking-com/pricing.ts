import { priceForAdults } from "@/domain/calendar";
import type { RateNight } from "@/domain/fields";
import type { Minor } from "@/domain/money";
import { upTo } from "@/domain/up-to";
import type { Target } from "../contract/target";
import type { Product } from "../contract/terms";
import type { Values } from "../contract/values";
import type { BookingTerms } from "./account";
import { asShown } from "./amounts";
import { keyOf, learnedOf } from "./learned";

/** The pricing type that Booking.com reports for the room rate. The setting stands in until it has. */
export function pricingOf(target: Target, terms: BookingTerms) {
  return learnedOf(terms).listed[keyOf(target)]?.pricing ?? terms.settings.pricing;
}

/** How many adults Booking.com sells the room rate to, which may be more or fewer than the hotel does. */
export function adultsThere(product: Product, terms: BookingTerms): number {
  return learnedOf(terms).listed[keyOf(product)]?.maxAdults ?? product.maxAdults;
}

/** The numbers of adults that both the hotel and Booking.com take. */
export const partySizes = (product: Product, terms: BookingTerms) =>
  upTo(Math.min(product.maxAdults, adultsThere(product, terms)));

/** A single room must not have a price for one guest, and any other only once the hotel has switched it on. */
export function hasSinglePrice(product: Product, terms: BookingTerms): boolean {
  return (
    pricingOf(product, terms) === "standard" &&
    partySizes(product, terms).length > 1 &&
    !learnedOf(terms).withoutSinglePrice.includes(keyOf(product))
  );
}

export const leadingOccupancy = (product: Product, terms: BookingTerms) =>
  Math.min(product.baseOccupancy, adultsThere(product, terms));

/** Under derived pricing, what so many adults pay beside the night's price. */
export function derivedDifference(adults: number, product: Product, terms: BookingTerms): Minor {
  const offsetOf = (size: number) => product.adultOffsets?.[size] ?? 0;
  return asShown(offsetOf(adults) - offsetOf(leadingOccupancy(product, terms)), terms.currency);
}

/** Where one price serves several parties, it is the lowest at which none pays less than the hotel asks. */
export function expressAdultPrices(night: RateNight, product: Product, terms: BookingTerms) {
  const shown = (adults: number) => asShown(priceForAdults(night, adults) ?? 0, terms.currency);
  const sizes = partySizes(product, terms);
  const pricing = pricingOf(product, terms);
  if (pricing === "occupancy") {
    const adultPrices = Object.fromEntries(sizes.map((adults) => [adults, shown(adults)]));
    return { price: shown(leadingOccupancy(product, terms)), adultPrices };
  }
  if (pricing === "derived")
    return {
      price: Math.max(...sizes.map((adults) => shown(adults) - derivedDifference(adults, product, terms))),
    };
  if (!hasSinglePrice(product, terms)) return { price: Math.max(...sizes.map(shown)) };
  // price1 cannot be removed, so it is always kept current.
  return { price: Math.max(...sizes.slice(1).map(shown)), adultPrices: { 1: shown(1) } };
}

/** What Booking.com asks of so many adults, once it has been sent these prices. */
export function adultPriceThere(
  sent: Values,
  adults: number,
  product: Product,
  terms: BookingTerms,
): Minor | null {
  if (!sent.price || adults > adultsThere(product, terms)) return null;
  const pricing = pricingOf(product, terms);
  if (pricing === "derived") return sent.price + derivedDifference(adults, product, terms);
  return sent.adultPrices?.[adults] ?? (pricing === "standard" ? sent.price : null);
}
