import type { ShopFront } from "../shop-front";
import type { Settings } from "./account";

/** A guest takes the cheapest occupancy that fits the adults. Children are not counted. */
export const shopFront: ShopFront<Settings> = {
  priceNight({ adultPrices }, { adults }) {
    const fitting = Object.entries(adultPrices ?? {}).filter(([capacity]) => Number(capacity) >= adults);
    return fitting.length > 0 ? Math.min(...fitting.map(([, price]) => price)) : null;
  },
};
