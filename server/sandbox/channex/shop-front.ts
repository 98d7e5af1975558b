import { rateNight } from "../core/calendar";
import type { Offer } from "../core/channel";
import { nightsOf, priceOf, type WantedStay, whyStayIsOff } from "../core/selling";
import type { Hotel } from "../core/state";
import { viewOfStay } from "../core/stay-view";
import { isKeptAtZero, settingsOf } from "./property";

/** A site is sent one kind of minimum stay. Unless the property decides, the site's own setting does. */
function minimumKind(hotel: Hotel): string {
  const { min_stay_type } = settingsOf(hotel);
  return min_stay_type === "both" ? (hotel.asks?.site_min_stay ?? "arrival") : min_stay_type;
}

/** One site behind Channex. A plan's prices are for its adults, and it has no child fee. */
export function shopFront(usual: Offer, stay: WantedStay, hotel: Hotel, now: Date): Offer {
  const unread = minimumKind(hotel) === "arrival" ? { minStayThrough: null } : { minStayArrival: null };
  const site = viewOfStay(hotel, stay, () => unread);
  const nights = nightsOf(stay);
  const shut = nights.find((night) => isKeptAtZero(hotel, night, now));
  return {
    ...usual,
    reason: whyStayIsOff(site, stay, now) ?? (shut ? `the property's settings close ${shut}` : null),
    nightlyPrices: nights.map((night) =>
      priceOf(site, rateNight(site, stay.room, stay.rate, night), stay.adults, 0),
    ),
  };
}
