import { minBy } from "es-toolkit";
import { rateNight } from "../core/calendar";
import type { Offer } from "../core/channel";
import { nightsOf, type WantedStay, whyStayIsOff } from "../core/selling";
import type { Hotel } from "../core/state";
import { viewOfStay } from "../core/stay-view";

/**
 * An occupancy's price is for up to so many adults, and children are not counted. Inference: a guest
 * takes the cheapest occupancy that fits.
 */
export function shopFront(usual: Offer, stay: WantedStay, hotel: Hotel, now: Date): Offer {
  const shown = viewOfStay(hotel, stay, () => ({}));
  const nightlyPrices = nightsOf(stay).map((night) => {
    const prices = Object.entries(rateNight(shown, stay.room, stay.rate, night).adultPrices ?? {});
    const fitting = prices.filter(([capacity]) => Number(capacity) >= stay.adults);
    return minBy(fitting, ([, price]) => Number(price))?.[1] ?? null;
  });
  return { ...usual, reason: whyStayIsOff(shown, stay, now), nightlyPrices };
}
