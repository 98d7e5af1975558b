import { memoize, uniq } from "es-toolkit";
import type { AgeBucket } from "@/domain/catalog";
import { ageGroupsOf, partiesOf } from "@/domain/selling/parties";
import type { Party } from "@/domain/selling/quote";
import type { Hotel, Product } from "../contract/terms";
import { isSoldTo } from "../guest-limits";
import { type Amount, combine, NOTHING } from "./amounts";

/** A price for each party, or a price for each number of adults and a charge for each child by age. */
export interface PartyPrices {
  /** A common rate is one party, with neither count. */
  parties: { adultCount?: number; childCount?: number; amount: Amount }[];
  bands: { minAge: number; maxAge: number; amount: Amount }[];
}

/** The hotel's age groups, each cut where a tax starts, so that all the children of one pay alike. */
function bandsOf(hotel: Hotel): AgeBucket[] {
  const taxedFrom = uniq(hotel.taxes.flatMap(({ minAge }) => minAge ?? [])).sort((a, b) => a - b);
  return ageGroupsOf(hotel).flatMap(({ minAge, maxAge }) =>
    [minAge, ...taxedFrom.filter((age) => minAge < age && age <= maxAge)].map((first, at, starts) => ({
      code: String(first),
      minAge: first,
      maxAge: (starts[at + 1] ?? maxAge + 1) - 1,
    })),
  );
}

/** Where a child's age changes nothing, the number of children says it all. */
export const pricesByAge = (hotel: Hotel) =>
  hotel.childrenAllowed && (hotel.buckets.length > 0 || hotel.minChildAge > 0 || bandsOf(hotel).length > 1);

/** The kinds of party that the hotel sells the room rate to. */
const soldParties = (product: Product, hotel: Hotel) =>
  partiesOf(product, { ...hotel, buckets: bandsOf(hotel) }).filter((party) => isSoldTo(product, party));

const hasChildren = ({ childAges }: Party) => childAges.length > 0;

/**
 * Whether `priceParties` gives this party a price. Under age bands a family pays its adults' price and a
 * charge for each child, so those adults also have a price alone, and with any number of children.
 */
export function isPriced(party: Party, product: Product, hotel: Hotel): boolean {
  if (!product.guestLimits || !pricesByAge(hotel)) return isSoldTo(product, party);
  const sold = soldParties(product, hotel);
  return (
    sold.some(({ adults }) => adults === party.adults) && (!hasChildren(party) || sold.some(hasChildren))
  );
}

/** One price whatever the party, so it is the dearest. */
export function priceCommonRate(
  product: Product,
  hotel: Hotel,
  priceOf: (party: Party) => Amount,
): PartyPrices {
  const amounts = soldParties(product, hotel).map(priceOf);
  return { parties: [{ amount: amounts.reduce((a, b) => combine(a, b, Math.max), NOTHING) }], bands: [] };
}

export function priceParties(product: Product, hotel: Hotel, priceOf: (party: Party) => Amount): PartyPrices {
  const buckets = bandsOf(hotel);
  const all = partiesOf(product, { ...hotel, buckets })
    .filter((party) => isPriced(party, product, hotel))
    .sort((a, b) => a.adults - b.adults);
  const families = all.filter(hasChildren);
  if (families.length > 0 && !pricesByAge(hotel)) {
    const parties = all.map((party) => ({
      adultCount: party.adults,
      childCount: party.childAges.length,
      amount: priceOf(party),
    }));
    return { parties, bands: [] };
  }

  const priced = memoize(priceOf, { getCacheKey: ({ adults, childAges }) => `${adults} ${childAges}` });
  const parties = all
    .filter(({ childAges }) => childAges.length === 0)
    .map((party) => ({ adultCount: party.adults, amount: priced(party) }));
  // A band has one charge whatever the party, so it is the most that such a child adds to any.
  const bands = (families.length > 0 ? buckets : []).map(({ code: _, ...ages }) => {
    let amount = NOTHING;
    for (const family of families.filter(({ childAges }) => childAges.includes(ages.maxAge))) {
      const others = family.childAges.toSpliced(family.childAges.indexOf(ages.maxAge), 1);
      const [more, fewer] = [priced(family), priced({ ...family, childAges: others })];
      amount = combine(
        amount,
        combine(more, fewer, (a, b) => a - b),
        Math.max,
      );
    }
    return { ...ages, amount };
  });
  return { parties, bands };
}
