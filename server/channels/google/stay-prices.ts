import { memoize, sum, uniq } from "es-toolkit";
import { MAX_CHILD_AGE } from "@/domain/catalog";
import type { Minor } from "@/domain/money";
import { ageGroupsOf, partiesOf } from "@/domain/selling/parties";
import type { Agreed, Party } from "@/domain/selling/quote";
import { discounted, tierFor } from "@/domain/selling/stay-discount";
import { upTo } from "@/domain/up-to";
import type { Surroundings } from "../contract/calendar";
import type { Product } from "../contract/terms";
import type { Values } from "../contract/values";
import type { GoogleTerms } from "./account";
import { takesChildren } from "./child-prices";
import { largestPriced } from "./property-data";

/** Google's patterns of stay lengths end here. That its prices do too is inference. */
export const LONGEST_STAY = 30;

/** What a whole stay costs, with its stay discount and before promotions and the taxes on top. */
export interface StayPrices {
  /** For one guest, for two, and so on. A child who is older than every bracket counts as one. */
  guests: Minor[];
  /** Youngest first. Each covers the ages from the one before it. */
  brackets: { maxAge: number; amount: Minor }[];
}

/** From one arrival, the shortest stay first. The engine hands back what `expressRate` gave it. */
export const staysOf = (values: Values | undefined) => (values?.derived ?? []) as StayPrices[];

type Quoter = NonNullable<Surroundings["quote"]>;

const UNDISCOUNTED: Agreed = { discountTerms: { tiers: [], fullPrices: [] } };

/** Quotes the longest stay alone, since the shorter ones are its first nights at their own discount. */
function priceParty(party: Party, { stayDiscounts = [] }: Product, currency: string, quote: Quoter) {
  const { nights } = quote(LONGEST_STAY, party, UNDISCOUNTED);
  const gap = nights.findIndex(({ price }) => price === null);
  const prices = nights.slice(0, gap < 0 ? undefined : gap).map(({ price }) => price ?? 0);
  const pricesAt = memoize((tier: ReturnType<typeof tierFor>) =>
    prices.map((price) => discounted(price, tier, currency)),
  );
  return {
    totals: upTo(prices.length).map((length) =>
      sum(pricesAt(tierFor(stayDiscounts, length)).slice(0, length)),
    ),
    /** For each night, the ages that have a price of their own and so do not count as adults. */
    pricedAges: nights.map(({ children }) => children.map(({ age }) => age)),
  };
}

/** Every stay from this arrival, up to the first night that has no price. */
export function priceStays(product: Product, terms: GoogleTerms, quote: Quoter): StayPrices[] {
  const { hotel, currency } = terms;
  const priced = memoize((party: Party) => priceParty(party, product, currency, quote), {
    getCacheKey: ({ adults, childAges }) => `${adults} ${childAges}`,
  });
  const hasChildren = takesChildren(product, terms);
  const parties = hasChildren ? partiesOf(product, hotel) : [];
  const children = parties.flatMap((party) =>
    uniq(party.childAges).map((age) => ({
      // A bracket ends at 1 or later, so age 0 shares the next one.
      maxAge: age || (ageGroupsOf(hotel)[1]?.maxAge ?? 1),
      age,
      family: priced(party),
      others: priced({ ...party, childAges: party.childAges.toSpliced(party.childAges.indexOf(age), 1) }),
    })),
  );
  const limits = uniq(children.map(({ maxAge }) => maxAge)).sort((a, b) => a - b);
  const byGuests = upTo(largestPriced(hasChildren ? product.maxOccupancy : product.maxAdults, product)).map(
    (adults) => priced({ adults, childAges: [] }).totals,
  );

  let oldestPriced = -1;
  return (byGuests[0] ?? []).map((_, at) => {
    for (const { age, maxAge, family } of children)
      if (family.pricedAges[at]?.includes(age)) oldestPriced = Math.max(oldestPriced, maxAge);
    // A bracket has one amount whatever the party, so it is the most that such a child adds to any.
    const brackets = limits
      .filter((maxAge) => maxAge <= oldestPriced)
      .map((maxAge) => {
        const added = children
          .filter((child) => child.maxAge === maxAge)
          .map(({ family, others }) => (family.totals[at] ?? 0) - (others.totals[at] ?? 0));
        return { maxAge, amount: Math.max(0, ...added) };
      });
    const counts = oldestPriced === MAX_CHILD_AGE ? byGuests.slice(0, product.maxAdults) : byGuests;
    return { guests: counts.map((totals) => totals[at] ?? 0), brackets };
  });
}
