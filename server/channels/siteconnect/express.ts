import type { RateNight } from "@/domain/fields";
import type { Loss, Values } from "../connector";
import { priceFor } from "../price-for";
import type { Occupancy } from "../terms";

const THROUGH =
  "applies it only to guests who arrive on that night, so a stay that starts earlier can still be sold";

export const LOSSES: Loss[] = [
  { field: "adultPrices", text: "takes one price per night, whatever the number of adults" },
  { field: "childPrices", text: "is sent no child prices" },
  { field: "minStayThrough", text: `takes no minimum stay through a night: it ${THROUGH}` },
  { field: "maxStayThrough", text: `takes no maximum stay through a night: it ${THROUGH}` },
  { field: "exactStay", text: "takes no exact stay: it is sent as an equal minimum and maximum stay" },
  { field: "minAdvanceDays", text: "takes no minimum advance days, so it can sell at shorter notice" },
  { field: "maxAdvanceDays", text: "takes no maximum advance days, so it can sell further ahead" },
];

export function expressRoom({ available, closed }: { available: number; closed: boolean }): Values {
  return { available: closed ? 0 : Math.max(0, available) };
}

function strictest(pick: (...limits: number[]) => number, limits: (number | null)[]): number | null {
  const set = limits.filter((limit): limit is number => limit !== null && limit > 0);
  return set.length > 0 ? pick(...set) : null;
}

/** Inference: the one minimum and maximum count from arrival, as OpenTravel defines SetMinLOS. */
export function expressRate(night: RateNight, { baseOccupancy }: Occupancy): Values {
  const price = priceFor(baseOccupancy, night);
  const min = strictest(Math.max, [night.minStayArrival, night.minStayThrough, night.exactStay]);
  const max = strictest(Math.min, [night.maxStayArrival, night.maxStayThrough, night.exactStay]);
  // Limits that no stay can meet would be refused, and the old ones would go on selling.
  const impossible = min !== null && max !== null && min > max;
  return {
    ...(price !== null && { price }),
    closed: night.closed || price === null,
    closedToArrival: night.closedToArrival || impossible,
    closedToDeparture: night.closedToDeparture,
    minStayArrival: min,
    maxStayArrival: impossible ? null : max,
  };
}
