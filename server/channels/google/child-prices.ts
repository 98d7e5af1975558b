import { percentOf } from "@/domain/adjustment";
import { priceForAdults } from "@/domain/calendar";
import type { AgeBucket } from "@/domain/catalog";
import { type ChildPrice, type RateNight, sameValue } from "@/domain/fields";
import { formatMoney, type Minor } from "@/domain/money";
import { ageGroupsOf } from "@/domain/selling/parties";
import { childPriceOf } from "@/domain/selling/quote";
import { bucketForAge, describeAges } from "@/domain/set-up/child-policy";
import { upTo } from "@/domain/up-to";
import type { Product } from "../contract/terms";
import { type Content, nest, tag } from "../xml/write";
import { type GoogleTerms, pricesByLength } from "./account";

export const takesChildren = ({ maxChildren }: Product, { hotel }: GoogleTerms) =>
  hotel.childrenAllowed && maxChildren > 0;

/** Every age that the hotel takes, youngest first: its buckets, and the ages between them. */
function ageGroups({ hotel }: GoogleTerms): AgeBucket[] {
  return ageGroupsOf(hotel).map((ages) => ({
    ...ages,
    code: bucketForAge(hotel.buckets, ages.maxAge)?.code ?? `ages ${describeAges(ages)}`,
  }));
}

/**
 * Google has one amount per bracket, and a bracket reaches down to the one before it. So each group up to
 * the oldest with a price gets the dearest that any of its children pays. `amountOf` is given no price
 * for a child who counts as an adult. If it cannot name an amount, there are none at all.
 */
function dearestPrices(
  prices: ChildPrice[] | null,
  product: Product,
  terms: GoogleTerms,
  amountOf: (price: ChildPrice | undefined) => Minor | undefined,
): ChildPrice[] {
  if (!prices || !takesChildren(product, terms)) return [];
  const groups = ageGroups(terms).map(({ code, maxAge }) => ({
    code,
    maxAge,
    paid: upTo(product.maxChildren).map((nth) => childPriceOf(prices, code, nth)),
  }));
  // A bracket ends at 1 or later, so age 0 shares the next one.
  if (groups[0]?.maxAge === 0) groups[1]?.paid.push(...(groups.shift()?.paid ?? []));

  const needed = groups.slice(0, groups.findLastIndex(({ paid }) => paid.some(Boolean)) + 1);
  const dearest = needed.flatMap(({ code, paid }) => {
    const amounts = paid.map(amountOf);
    return amounts.every((amount) => amount !== undefined)
      ? [{ bucket: code, amount: Math.max(...amounts) }]
      : [];
  });
  return dearest.length === needed.length ? dearest : [];
}

/**
 * A room rate's defaults, where they hold on any night. A percent does not: Google's is of the price
 * per person and ours of the room's, so it goes with each night's price as an amount. Prices by
 * length of stay hold their own children's, since those take the stay's discount.
 */
function defaultPrices(product: Product, terms: GoogleTerms): ChildPrice[] {
  if (pricesByLength(terms)) return [];
  return dearestPrices(product.defaultChildPrices, product, terms, (price) => price?.amount);
}

/** What Google holds as extra guest charges. If it refused those, every night carries its own. */
export function standingPrices(product: Product, terms: GoogleTerms): ChildPrice[] {
  return terms.learned.chargesRefused === true ? [] : defaultPrices(product, terms);
}

/** Null where the night has none, or only those that Google holds as extra guest charges. */
export function expressChildPrices(night: RateNight, base: Minor, product: Product, terms: GoogleTerms) {
  const forAdults = (adults: number) => priceForAdults(night, adults) ?? base;
  const oneMoreAdult = Math.max(
    0,
    ...upTo(product.maxAdults - 1).map((adults) => forAdults(adults + 1) - forAdults(adults)),
  );
  const prices = dearestPrices(night.childPrices, product, terms, (price) =>
    price ? (price.amount ?? percentOf(base, price.percent ?? 0, terms.currency)) : oneMoreAdult,
  );
  return prices.length === 0 || sameValue(prices, standingPrices(product, terms)) ? null : prices;
}

/** Youngest first. Each covers the ages from the one before it. */
export function bracketsOf(prices: ChildPrice[] | null | undefined, terms: GoogleTerms) {
  if (!prices?.length) return [];
  return ageGroups(terms).flatMap(({ code, maxAge }) => {
    const amount = prices.find(({ bucket }) => bucket === code)?.amount;
    return amount === undefined ? [] : [{ maxAge, amount }];
  });
}

/** Every number of adults has its own price, so there is no charge for an extra one. */
export function extraGuestCharges(terms: GoogleTerms): Content[] {
  return terms.hotel.products.flatMap((product) => {
    const brackets = bracketsOf(defaultPrices(product, terms), terms).map(({ maxAge, amount }) =>
      tag("ChildAgeBracket", {
        max_age: maxAge,
        amount: formatMoney(amount, terms.currency),
        exclude_from_capacity: "false",
      }),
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
