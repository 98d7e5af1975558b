import type { RateNight } from "@/domain/fields";

// For a channel with one minimum or one maximum: the strictest of the night's limits, or null.

function strictest(pick: (...limits: number[]) => number, limits: (number | null)[]): number | null {
  const set = limits.filter((limit): limit is number => limit !== null && limit > 0);
  return set.length > 0 ? pick(...set) : null;
}

export function shortestStay({ minStayArrival, minStayThrough, exactStay }: RateNight): number | null {
  return strictest(Math.max, [minStayArrival, minStayThrough, exactStay]);
}

export function longestStay({ maxStayArrival, maxStayThrough, exactStay }: RateNight): number | null {
  return strictest(Math.min, [maxStayArrival, maxStayThrough, exactStay]);
}
