import { percentOf } from "@/domain/adjustment";
import { overlayChildPrices } from "@/domain/calendar";
import type { ChildPrice } from "@/domain/fields";
import type { Minor } from "@/domain/money";
import { upTo } from "@/domain/up-to";
import type { Product } from "../contract/terms";
import { readAmount } from "../reading";
import type { XmlElement } from "../xml/parse";
import { type Markup, nest, tag } from "../xml/write";
import type { BookingTerms } from "./account";
import { asShown, writePrice } from "./amounts";
import { sharedBuckets } from "./buckets";

/** A price without a number is for every child alike, so beside numbered ones it is spelled out. */
function numbered(prices: ChildPrice[], maxChildren: number): ChildPrice[] {
  const own = prices.filter(({ nthChild }) => nthChild);
  const general = prices.find(({ nthChild }) => !nthChild);
  if (!general || own.length === 0) return prices;
  const others = upTo(maxChildren).filter((nth) => !own.some(({ nthChild }) => nthChild === nth));
  return [...own, ...others.map((nthChild) => ({ ...general, nthChild }))];
}

/**
 * `base` is what our percents are of, and `adult` is the price that Booking.com is sent. Without
 * them, for a room rate's defaults, a percent that would have to become an amount is left out.
 */
export function expressChildPrices(
  prices: ChildPrice[] | null,
  { maxChildren }: Product,
  terms: BookingTerms,
  night?: { base: Minor; adult: Minor; takesPercent: boolean },
): ChildPrice[] | null {
  const { currency } = terms;
  const takesPercent = night?.takesPercent ?? true;
  const express = ({ amount, percent = 0, ...child }: ChildPrice): ChildPrice[] => {
    if (amount === undefined && takesPercent && Number.isInteger(percent)) return [{ ...child, percent }];
    const exact = amount ?? (night && percentOf(night.base, percent, currency));
    if (exact === undefined) return [];
    // It may not exceed the adult price.
    return [{ ...child, amount: Math.min(asShown(exact, currency), night?.adult ?? Infinity) }];
  };
  const ofBucket = (code: string) => (prices ?? []).filter(({ bucket }) => bucket === code);
  return overlayChildPrices(
    sharedBuckets(terms).flatMap(({ code }) => numbered(ofBucket(code), maxChildren).flatMap(express)),
  );
}

/** Each price with its bucket's ages, by which Booking.com knows the bucket. */
export function withBuckets(prices: ChildPrice[] | null, terms: BookingTerms) {
  return sharedBuckets(terms).flatMap(({ code, ...bucket }) =>
    (prices ?? []).filter((price) => price.bucket === code).map((price) => ({ ...price, ...bucket })),
  );
}

/** An empty element removes the child prices. */
export function additionalGuests(prices: ChildPrice[] | null, terms: BookingTerms): Markup {
  const elements = withBuckets(prices, terms).map(({ minAge, maxAge, nthChild, amount, percent }) =>
    tag("price", {
      type: "child",
      additional_guest_number: nthChild,
      from_age: minAge,
      to_age: maxAge,
      additional: amount === undefined ? null : writePrice(amount, terms.currency),
      percentage: percent,
    }),
  );
  return nest("additional_guests", elements);
}

/** In the form of `expressChildPrices`. A bucket that is not ours is named by its ages, and so differs. */
export function readChildPrices(rate: XmlElement, terms: BookingTerms): ChildPrice[] | null {
  const prices = rate.all("additional_guests/price").map((price): ChildPrice => {
    const number = (name: string) => Number(price.text(`@${name}`));
    const [from, to] = [number("from_age"), number("to_age")];
    const bucket = sharedBuckets(terms).find(({ minAge, maxAge }) => minAge === from && maxAge === to);
    const amount = readAmount(price.text("@additional"), terms.currency);
    const nthChild = number("additional_guest_number");
    return {
      bucket: bucket?.code ?? `ages ${from} to ${to}`,
      ...(nthChild > 0 && { nthChild }),
      ...(amount === null ? { percent: number("percentage") || 0 } : { amount }),
    };
  });
  return overlayChildPrices(prices);
}
