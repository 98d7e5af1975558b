import { sumBy } from "es-toolkit";
import { type Minor, splitEvenly } from "../money";
import { type Night, nightsIn, rangeOfStay } from "../night";
import type { Stay } from "./revision";

/** What each night of a stay costs: its own price, else an even share of the rest of the total. Null: not stated. */
export function nightlyPrices(
  stay: Pick<Stay, "checkIn" | "checkOut" | "nights" | "total">,
): [Night, Minor | null][] {
  const stated = new Map(stay.nights.map(({ night, price }) => [night, price]));
  const nights = nightsIn(rangeOfStay(stay));
  const unstated = nights.filter((night) => !stated.has(night));
  const rest = nights.reduce((sum, night) => sum - (stated.get(night) ?? 0), stay.total ?? 0);
  const shares = stay.total === null ? [] : splitEvenly(Math.max(0, rest), unstated.length);
  return nights.map((night) => [night, stated.get(night) ?? shares.shift() ?? null]);
}

interface Takings {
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
  const sum = (key: keyof Takings) => sumBy(takings, (one) => one[key]);
  return { inventory: sum("inventory"), sold: sum("sold"), priced: sum("priced"), revenue: sum("revenue") };
}
