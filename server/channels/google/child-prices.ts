import { percentOf } from "@/domain/adjustment";
import { type ChildPrice, type RateNight, sameValue } from "@/domain/fields";
import { formatMoney, type Minor } from "@/domain/money";
import type { Product } from "../terms";
import { type Content, nest, tag } from "../xml/write";
import type { GoogleTerms } from "./account";

export const takesChildren = ({ maxChildren }: Product, { hotel }: GoogleTerms) =>
  hotel.childrenAllowed && maxChildren > 0;

/** Google has one price per age, so the first child's stands for all. Its brackets end at 1 or later. */
function firstChildPrices(prices: ChildPrice[] | null, product: Product, terms: GoogleTerms): ChildPrice[] {
  const buckets = takesChildren(product, terms) ? terms.hotel.buckets.filter(({ maxAge }) => maxAge > 0) : [];
  return buckets.flatMap(({ code }) => {
    const find = (nth?: number) =>
      prices?.find(({ bucket, nthChild }) => bucket === code && nthChild === nth);
    return find(1) ?? find() ?? [];
  });
}

/**
 * A room rate's defaults, where they hold on any night. A percent does not: Google's is of the price
 * per person and ours of the room's, so it goes with each night's price as an amount.
 */
function standingPrices(product: Product, terms: GoogleTerms): ChildPrice[] {
  const prices = firstChildPrices(product.defaultChildPrices, product, terms);
  if (prices.some(({ amount }) => amount === undefined)) return [];
  return prices.map(({ bucket, amount }) => ({ bucket, amount }));
}

/** Null where the night has none, or only those that Google holds as extra guest charges. */
export function expressChildPrices(night: RateNight, base: Minor, product: Product, terms: GoogleTerms) {
  const prices = firstChildPrices(night.childPrices, product, terms).map(
    ({ bucket, amount, percent = 0 }) => ({
      bucket,
      amount: amount ?? percentOf(base, percent, terms.currency),
    }),
  );
  return prices.length === 0 || sameValue(prices, standingPrices(product, terms)) ? null : prices;
}

/** Youngest first. Each covers the ages from the one before it. */
export function bracketsOf(prices: ChildPrice[] | null | undefined, { hotel, currency }: GoogleTerms) {
  return hotel.buckets.flatMap(({ code, maxAge }) => {
    const amount = prices?.find(({ bucket }) => bucket === code)?.amount;
    return amount === undefined ? [] : [{ maxAge, amount: formatMoney(amount, currency) }];
  });
}

/** Every number of adults has its own price, so there is no charge for an extra one. */
export function extraGuestCharges(terms: GoogleTerms): Content[] {
  return terms.hotel.products.flatMap((product) => {
    const brackets = bracketsOf(standingPrices(product, terms), terms).map(({ maxAge, amount }) =>
      tag("ChildAgeBracket", { max_age: maxAge, amount, exclude_from_capacity: "false" }),
    );
    if (brackets.length === 0) return [];
    return nest(
      "ExtraGuestCharge",
      nest("RatePlans", tag("RatePlan", { id: product.channelRate })),
      nest("RoomTypes", tag("RoomType", { id: product.channelRoom })),
      nest("AgeBrackets/ChildAgeBrackets", brackets),
    );
  });
}
