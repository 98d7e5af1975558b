import { msg } from "@/domain/message";
import { allowsGuests, guestsIn } from "@/domain/selling/guest-limits";
import { limitsUnder } from "../guest-limits";
import type { ShopFront } from "../shop-front";
import type { Settings } from "./account";

export const shopFront: ShopFront<Settings> = {
  priceNight({ price = null, adultPrices, childPrices }, { adults, childAges }) {
    if (price === null) return null;
    // The single rate is for one person alone.
    const forAdults = adults === 1 && childAges.length > 0 ? price : (adultPrices?.[adults] ?? price);
    return forAdults + childAges.length * (childPrices?.[0]?.amount ?? 0);
  },
  mayOffer: (party, product, { hotel, settings }) =>
    settings.rooms === "theirs" || allowsGuests(limitsUnder("channelRate", product, hotel), guestsIn(party)),
  sellStay: ({ total, reasons }, { departure }) => ({
    total,
    reasons: departure.closed ? [...reasons, msg("webbookingproLosses.checkOutClosed")] : reasons,
  }),
};
