import type { RateNight } from "@/domain/fields";
import { upTo } from "@/domain/up-to";
import type { Statement } from "../contract/statement";
import { statement } from "../contract/statement";
import type { Product } from "../contract/terms";
import type { Values } from "../contract/values";
import { dearestAdultPrice, expressArrival } from "../express";
import { roomRateName } from "../loss";
import type { OstrovokTerms } from "./account";
import { listingOf, occupanciesOf } from "./room-rates";

/** The numbers of adults that Ostrovok sells the room rate to. Until it has said, those that the room takes. */
export function capacitiesOf(
  { channelRoom, channelRate, maxAdults }: Product,
  terms: OstrovokTerms,
): number[] {
  const listing = listingOf(terms);
  return listing
    ? occupanciesOf(listing, channelRoom, channelRate).map(({ adults }) => adults)
    : upTo(maxAdults);
}

/** The hotel's currency on Ostrovok, if it is not the connection's. */
export function otherCurrency(terms: OstrovokTerms): string | null {
  const currency = listingOf(terms)?.currency ?? terms.currency;
  return currency === terms.currency ? null : currency;
}

/** Null if the room rate can be given a price. */
export function whyUnpriced(product: Product, terms: OstrovokTerms): Statement | null {
  // A price carries no currency, so 120 euros would be sold as 120 roubles.
  if (otherCurrency(terms))
    return statement("ostrovokLosses.currency", { currency: otherCurrency(terms) ?? "" });
  return capacitiesOf(product, terms).some((adults) => adults <= product.maxAdults)
    ? null
    : statement("ostrovokLosses.noOccupancy", { name: roomRateName(product) });
}

export function expressRate(night: RateNight, product: Product, terms: OstrovokTerms): Values {
  if (whyUnpriced(product, terms)) return { closed: true };
  const capacities = capacitiesOf(product, terms).filter((adults) => adults <= product.maxAdults);
  return {
    // A price cannot be removed, so a night that has lost its own is closed and keeps the old one.
    ...(night.price !== null && {
      price: night.price,
      // An occupancy is for up to so many adults, so a smaller party can book it too.
      adultPrices: Object.fromEntries(capacities.map((adults) => [adults, dearestAdultPrice(night, adults)])),
    }),
    closed: night.closed || night.price === null,
    ...expressArrival(night),
    closedToDeparture: night.closedToDeparture,
    minStayArrival: Math.max(night.minStayArrival ?? 0, night.exactStay ?? 0) || null,
    minStayThrough: night.minStayThrough,
    maxStayThrough: night.maxStayThrough || null,
  };
}
