import { msg } from "@/domain/message";
import type { ChannelRoomRate } from "../contract/account";
import type { Link } from "../contract/link";
import { statement } from "../contract/statement";
import type { Terms } from "../contract/terms";
import type { Loss } from "../loss";
import type { ShopFront } from "../shop-front";
import { hasPricedChild } from "./price-losses";
import type { PriceSettings } from "./prices";
import { shopFront } from "./shop-front";

// For a room of two adults, a price for each number of adults is the very message of a price with a single
// guest's discount. A channel that is still on per-day pricing takes it, and charges no child who is among
// the two. Only its room list gives it away: under occupancy-based pricing, that must state each room's Occupancy.

/** Whether Roomwire is set to occupancy-based pricing, and the channel has shown that it is not. */
function isPerDayOnly({ settings, learned }: Terms<PriceSettings>): boolean {
  return settings.pricing === "occupancy" && learned.listsNoOccupancy === true;
}

export async function learnPricing(
  listed: ChannelRoomRate[],
  link: Link<unknown, PriceSettings>,
): Promise<void> {
  if (link.settings.pricing !== "occupancy" || listed.length === 0) return;
  const listsNoOccupancy = listed.every(({ maxAdults }) => maxAdults === undefined);
  if (listsNoOccupancy !== isPerDayOnly(link)) await link.learn({ listsNoOccupancy });
}

export function perDayLosses(terms: Terms<PriceSettings>): Loss[] {
  if (!isPerDayOnly(terms)) return [];
  return [
    {
      code: "per-day-only",
      field: "childPrices",
      text: statement("otaLosses.perDayOnly"),
      effects: ["cheaper"],
      remedy: { text: msg("otaLosses.switchOrGoBack"), at: "connection" },
      concerns: (night, { maxAdults }, party) => party.adults < maxAdults && hasPricedChild(night, party),
    },
  ];
}

/** A channel on per-day pricing reads the price for the most adults as one that includes so many guests. */
export const listedShopFront: ShopFront<PriceSettings> = {
  priceNight(sent, party, product, terms) {
    if (!isPerDayOnly(terms)) return shopFront.priceNight(sent, party, product, terms);
    const { maxAdults } = product;
    return shopFront.priceNight(
      { ...sent, price: sent.adultPrices?.[maxAdults] ?? sent.price },
      party,
      { ...product, baseOccupancy: maxAdults },
      { ...terms, settings: { pricing: "included" } },
    );
  },
};
