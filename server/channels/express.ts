import { range } from "es-toolkit";
import { percentOf } from "@/domain/adjustment";
import { priceForAdults } from "@/domain/calendar";
import type { ChildPrice, RateNight } from "@/domain/fields";
import type { Minor } from "@/domain/money";
import type { Values } from "./contract/values";

/** For a channel that cannot close a room as a whole. An overbooked room has none to sell. */
export function expressCount({ available, closed }: { available: number; closed: boolean }): Values {
  return { available: closed ? 0 : Math.max(0, available) };
}

/** For a price that every party from `fewest` to `most` adults pays. 0 on a night with no price. */
export function dearestAdultPrice(night: RateNight, most: number, fewest = 1): Minor {
  return Math.max(0, ...range(fewest, most + 1).map((adults) => priceForAdults(night, adults) ?? 0));
}

/** For a channel with one price for every child. */
export function highestChildPrice(prices: ChildPrice[], base: Minor, currency: string): Minor {
  return Math.max(
    0,
    ...prices.map(({ amount, percent }) => amount ?? percentOf(base, percent ?? 0, currency)),
  );
}

/** For a channel with one minimum or one maximum: the strictest of the night's limits, or null. */
function strictest(pick: (...limits: number[]) => number, limits: (number | null)[]): number | null {
  const set = limits.filter((limit): limit is number => limit !== null && limit > 0);
  return set.length > 0 ? pick(...set) : null;
}

export function shortestStay({ minStayArrival, minStayThrough, exactStay }: RateNight): number | null {
  return strictest(Math.max, [minStayArrival, minStayThrough, exactStay]);
}

function longestStay({ maxStayArrival, maxStayThrough, exactStay }: RateNight): number | null {
  return strictest(Math.min, [maxStayArrival, maxStayThrough, exactStay]);
}

/** A minimum above the maximum may be refused, and the old limits would go on selling. */
export function expressArrival(night: RateNight): Values {
  const longest = longestStay(night);
  const impossible = longest !== null && (shortestStay(night) ?? 0) > longest;
  return {
    closedToArrival: night.closedToArrival || impossible,
    maxStayArrival: impossible ? null : longest,
  };
}
