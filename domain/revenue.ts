import type { Minor } from "./money";
import { type Night, nightsIn, rangeOfStay } from "./night";
import type { Stay } from "./revision";

/** What each night of a stay earns: its own price, else an even share of the rest of the total. Null: not stated. */
export function nightlyRevenue(
  stay: Pick<Stay, "checkIn" | "checkOut" | "nights" | "total">,
): [Night, Minor | null][] {
  const stated = new Map(stay.nights.map(({ night, price }) => [night, price]));
  const nights = nightsIn(rangeOfStay(stay));
  let unstated = nights.filter((night) => !stated.has(night)).length;
  let rest = Math.max(
    0,
    nights.reduce((sum, night) => sum - (stated.get(night) ?? 0), stay.total ?? 0),
  );

  return nights.map((night) => {
    const price = stated.get(night);
    if (price !== undefined || stay.total === null) return [night, price ?? null];
    const share = Math.round(rest / unstated--);
    rest -= share;
    return [night, share];
  });
}

export interface Takings {
  inventory: number;
  sold: number;
  /** The sold rooms whose price is known, in the property's currency. */
  priced: number;
  revenue: Minor;
}

/** Occupancy as a fraction, the average daily rate, and the revenue per available room. */
export function measuresOf({ inventory, sold, priced, revenue }: Takings) {
  return {
    occupancy: inventory ? sold / inventory : null,
    adr: priced ? Math.round(revenue / priced) : null,
    revpar: inventory ? Math.round(revenue / inventory) : null,
  };
}

export function addUp(takings: Takings[]): Takings {
  const sum = (key: keyof Takings) => takings.reduce((total, one) => total + one[key], 0);
  return { inventory: sum("inventory"), sold: sum("sold"), priced: sum("priced"), revenue: sum("revenue") };
}
