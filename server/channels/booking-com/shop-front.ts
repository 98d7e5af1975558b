import { NO_RESTRICTIONS } from "@/domain/fields";
import { msg } from "@/domain/message";
import { sumOf } from "@/domain/money";
import { priceNight } from "@/domain/selling/quote";
import type { ShopFront } from "../shop-front";
import type { Settings } from "./account";
import { sharedBuckets, youngestThere } from "./buckets";
import { learnedOf } from "./learned";
import { adultPriceThere } from "./pricing";

export const shopFront: ShopFront<Settings> = {
  priceNight(sent, party, product, terms) {
    if (party.childAges.some((age) => age < youngestThere(terms))) return null;
    // Booking.com finds each child's price as the hotel does, and prices the others as adults.
    const { price = null, childPrices = null } = sent;
    const night = { ...NO_RESTRICTIONS, price, adultPrices: null, childPrices };
    const { children } = priceNight(night, product, party, { ...terms, buckets: sharedBuckets(terms) });
    const asAdults = party.adults + party.childAges.length - children.length;
    return sumOf([adultPriceThere(sent, asAdults, product, terms), ...children.map(({ amount }) => amount)]);
  },
  sellStay(usual, { nights }, terms) {
    const { longestStay } = learnedOf(terms);
    if (nights.length <= longestStay) return usual;
    return {
      ...usual,
      reasons: [...usual.reasons, msg("bookingComLosses.stayTooLong", { nights: longestStay })],
    };
  },
};
