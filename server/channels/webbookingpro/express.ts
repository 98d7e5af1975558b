import { range } from "es-toolkit";
import type { AgeBucket } from "@/domain/catalog";
import type { AdultPrices, RateNight } from "@/domain/fields";
import type { Minor } from "@/domain/money";
import { bucketGaps } from "@/domain/set-up/child-policy";
import { upTo } from "@/domain/up-to";
import type { Product } from "../contract/terms";
import type { Values } from "../contract/values";
import { dearestAdultPrice, expressArrival, expressCount, highestChildPrice, shortestStay } from "../express";
import type { WbpTerms } from "./account";
import { isDeleted } from "./set-up";

const EVERY_CHILD = "every child";

/** The mapped rates that the room still has there. Its count is stated on each. */
export function ratesOf(room: string, terms: WbpTerms): Product[] {
  return terms.hotel.products.filter((product) => product.channelRoom === room && !isDeleted(product, terms));
}

export function expressRoom(
  night: { available: number; closed: boolean },
  room: string,
  terms: WbpTerms,
): Values {
  return ratesOf(room, terms).length > 0 ? expressCount(night) : {};
}

/** How many adults the `rate` is for. */
const includedAdults = (product: Product, { settings }: WbpTerms) =>
  settings.pricing === "room" ? product.maxAdults : product.baseOccupancy;

/** What each number of adults is charged: the single rate, then the `rate`, then more for each further one. */
export function adultPricesOf(night: RateNight, product: Product, terms: WbpTerms): AdultPrices {
  const included = includedAdults(product, terms);
  // A further adult's charge cannot be negative, so a party pays at least what every smaller one does.
  const priceFor = (adults: number) =>
    dearestAdultPrice(night, adults === 1 ? 1 : Math.max(adults, included));
  return Object.fromEntries(upTo(product.maxAdults).map((adults) => [adults, priceFor(adults)]));
}

/** WebBookingPro knows no ages, so each child is charged the most that any could cost. */
function childChargeOf(night: RateNight, adultPrices: AdultPrices, product: Product, terms: WbpTerms): Minor {
  const { buckets, minChildAge } = terms.hotel;
  const prices = night.childPrices ?? [];
  const highest = highestChildPrice(prices, night.price ?? 0, terms.currency);
  const hasPrice = ({ code }: AgeBucket) =>
    prices.some(({ bucket, nthChild }) => bucket === code && !nthChild);
  if (buckets.every(hasPrice) && bucketGaps(buckets, minChildAge).length === 0) return highest;
  // A child with no price of their own counts as a further adult.
  const further = range(product.baseOccupancy + 1, product.maxAdults + 1);
  return Math.max(highest, ...further.map((nth) => (adultPrices[nth] ?? 0) - (adultPrices[nth - 1] ?? 0)));
}

/** A rate cannot be removed, so a night that has lost its price is closed and keeps the old one. */
function expressPrices(night: RateNight, product: Product, terms: WbpTerms): Values {
  if (night.price === null) return {};
  const adultPrices = adultPricesOf(night, product, terms);
  const chargesChildren = product.maxChildren > 0 && terms.settings.pricing !== "room";
  const amount = chargesChildren ? childChargeOf(night, adultPrices, product, terms) : 0;
  return {
    price: dearestAdultPrice(night, includedAdults(product, terms)),
    adultPrices,
    childPrices: amount > 0 ? [{ bucket: EVERY_CHILD, amount }] : null,
  };
}

export function expressRate(night: RateNight, product: Product, terms: WbpTerms): Values {
  if (isDeleted(product, terms)) return {};
  const minimum = shortestStay(night) ?? 1;
  return {
    ...expressPrices(night, product, terms),
    closed: night.closed || night.price === null,
    ...expressArrival(night),
    closedToDeparture: night.closedToDeparture,
    minStayArrival: minimum > 1 ? minimum : null,
    minAdvanceDays: night.minAdvanceDays || null,
    // There, 0 lifts the limit. The engine closes the arrival that a 1 lets through.
    maxAdvanceDays: night.maxAdvanceDays === 0 ? 1 : night.maxAdvanceDays,
  };
}
