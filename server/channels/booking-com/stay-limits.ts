import type { RateNight } from "@/domain/fields";
import type { Values } from "../contract/values";

/**
 * Booking.com refuses a limit above the hotel's `longest` stay there, and a minimum that is not below
 * both maximums. Its old limits would then go on selling, so a night that no stay fits is closed.
 */
export function expressStayLimits(night: RateNight, longest: number): Values {
  const { exactStay } = night;
  const minimum = (limit: number | null) => (limit !== null && limit > 1 ? limit : null);
  const maximum = (limit: number | null) => limit && Math.min(limit, longest);
  const [minStayArrival, minStayThrough] = [minimum(night.minStayArrival), minimum(night.minStayThrough)];
  const [maxStayArrival, maxStayThrough] = [maximum(night.maxStayArrival), maximum(night.maxStayThrough)];

  const noneFits = (minStayThrough ?? 1) > (maxStayThrough ?? longest);
  const through = noneFits
    ? { minStayThrough: null, maxStayThrough: null }
    : { minStayThrough, maxStayThrough };
  if (through.maxStayThrough && through.maxStayThrough === minStayThrough)
    through.maxStayThrough = minStayThrough < longest ? minStayThrough + 1 : null;

  const shortest = Math.max(minStayArrival ?? 1, minStayThrough ?? 1, exactStay ?? 1);
  const most = Math.min(maxStayArrival ?? longest, maxStayThrough ?? longest, exactStay ?? longest);
  const limitsMeet =
    Math.max(minStayArrival ?? 0, minStayThrough ?? 0) >=
    Math.min(maxStayArrival ?? Infinity, maxStayThrough ?? Infinity);
  const arrival =
    shortest > most || limitsMeet
      ? { minStayArrival: null, maxStayArrival: null, exactStay: shortest === most ? shortest : null }
      : { minStayArrival, maxStayArrival, exactStay };
  const values: Values = Object.assign(through, arrival);
  if (noneFits) values.closed = true;
  if (shortest > most) values.closedToArrival = true;
  return values;
}
