import { NO_RESTRICTIONS, sameValue } from "@/domain/fields";
import type { Message } from "@/domain/message";
import { msg } from "@/domain/message";
import { daysBetween, type Night } from "@/domain/night";
import { brokenRules } from "@/domain/selling/stay-rules";
import type { SentStay, ShopFront } from "../shop-front";
import type { Settings } from "./account";
import { propertyOf } from "./property";
import { planOf } from "./room-rates";

/** What the through minimums alone have against the stay. */
function brokenThroughMinimums(stay: SentStay): Message[] {
  const rulesOn = (night: Night) => ({
    ...NO_RESTRICTIONS,
    minStayThrough: stay.nights[daysBetween(stay.checkIn, night)]?.minStayThrough ?? null,
  });
  return brokenRules(rulesOn, stay, stay.today);
}

/** The usual site behind Channex, which counts a minimum stay from arrival unless the property says otherwise. */
export const shopFront: ShopFront<Settings> = {
  priceNight({ price = null, adultPrices }, { adults }, { channelRate }, terms) {
    if (!adultPrices) return price;
    if (planOf(terms, channelRate)?.parties?.derivesOthers) return adultPrices[adults] ?? null;
    // Inference: a party with no occupancy of its own is sold the next larger one.
    return Object.entries(adultPrices).find(([size]) => Number(size) >= adults)?.[1] ?? null;
  },
  sellStay({ total, reasons }, stay, terms) {
    const { minStayType, cutOffDays, nightsOnSale } = propertyOf(terms);
    const unread = minStayType === "through" ? [] : brokenThroughMinimums(stay);
    // The last day of the cut-off closes only at its time, so it counts as open.
    const tooSoon = daysBetween(stay.today, stay.checkIn) < (cutOffDays ?? 0);
    const tooFar = daysBetween(stay.today, stay.checkOut) > nightsOnSale;
    return {
      total,
      reasons: [
        ...reasons.filter((reason) => !unread.some((other) => sameValue(other, reason))),
        ...(tooSoon ? [msg("channexLosses.arrivalCutOff")] : []),
        ...(tooFar ? [msg("channexLosses.tooFarAhead")] : []),
      ],
    };
  },
};
