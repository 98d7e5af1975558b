import type { Party } from "@/domain/selling/quote";
import type { ShopFront } from "../shop-front";
import type { PriceSettings } from "./prices";

/** The children who pay an extra charge: those for whom the adults leave none of the `included` places. */
export function childrenBeyond(included: number, { adults, childAges }: Party): number {
  return Math.max(0, childAges.length - Math.max(0, included - adults));
}

export const shopFront: ShopFront<PriceSettings> = {
  priceNight({ price, adultPrices, childPrices }, party, { baseOccupancy }, { settings }) {
    if (!price || !adultPrices) return price ?? null;
    const { adults, childAges } = party;
    const perChild = childPrices?.[0]?.amount ?? 0;
    if (settings.pricing !== "included") return (adultPrices[adults] ?? price) + perChild * childAges.length;
    // The discount is for a guest who is alone.
    const forAdults = adults === 1 && childAges.length > 0 ? price : (adultPrices[adults] ?? price);
    return forAdults + perChild * childrenBeyond(baseOccupancy, party);
  },
};
