import { memoize } from "es-toolkit";
import { ageGroupsOf, partiesOf } from "@/domain/selling/parties";
import type { Party } from "@/domain/selling/quote";
import type { Hotel, Product } from "../contract/terms";
import { type Amount, NOTHING } from "./amounts";

/** A price for each party, or a price for each number of adults and a charge for each child by age. */
export interface PartyPrices {
  parties: { adultCount: number; childCount?: number; amount: Amount }[];
  bands: { minAge: number; maxAge: number; amount: Amount }[];
}

/** Without buckets or a minimum age, a child's age changes nothing, and the number of children says it all. */
export const pricesByAge = ({ childrenAllowed, buckets, minChildAge }: Hotel) =>
  childrenAllowed && (buckets.length > 0 || minChildAge > 0);

export function priceParties(product: Product, hotel: Hotel, priceOf: (party: Party) => Amount): PartyPrices {
  const all = partiesOf(product, hotel).sort((a, b) => a.adults - b.adults);
  const families = all.filter(({ childAges }) => childAges.length > 0);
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
  const bands = (families.length > 0 ? ageGroupsOf(hotel) : []).map((ages) => {
    let amount = NOTHING;
    for (const family of families.filter(({ childAges }) => childAges.includes(ages.maxAge))) {
      const others = family.childAges.toSpliced(family.childAges.indexOf(ages.maxAge), 1);
      const [more, fewer] = [priced(family), priced({ ...family, childAges: others })];
      amount = [Math.max(amount[0], more[0] - fewer[0]), Math.max(amount[1], more[1] - fewer[1])];
    }
    return { ...ages, amount };
  });
  return { parties, bands };
}
