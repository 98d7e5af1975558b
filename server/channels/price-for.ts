import type { RateNight } from "@/domain/fields";
import type { Minor } from "@/domain/money";

/** Null on a night with no price, whatever single numbers of adults were given. */
export function priceFor(adults: number, night: RateNight): Minor | null {
  return night.price === null ? null : (night.adultPrices?.[adults] ?? night.price);
}
