import { sumAmounts } from "../core/amounts";
import { rateNight } from "../core/calendar";
import type { Offer } from "../core/channel";
import { dateIn, daysBetween } from "../core/nights";
import { nightsOf, type WantedStay, whyStayIsOff } from "../core/selling";
import type { Hotel, RateNight } from "../core/state";
import { viewOfStay } from "../core/stay-view";
import { heldPlan } from "./set-up";

/** The single rate is for one person, so an adult with a child pays the full one. */
function priceOf(night: RateNight, { adults, childAges }: WantedStay, hotel: Hotel): string | null {
  const { price, adultPrices, includedAdults, extraChildPrice } = night;
  if (price === null) return null;
  if (adults + childAges.length === 1 && adultPrices?.[1]) return adultPrices[1];
  if (hotel.asks?.occupancy_pricing === "off") return price;
  const forAdults = adults > (includedAdults ?? adults) ? (adultPrices?.[adults] ?? price) : price;
  return sumAmounts([forAdults, ...childAges.map(() => extraChildPrice ?? "0")], hotel.currency);
}

/** Inference: the offsets count whole days from the hotel's date, and both ends are allowed. */
function whyNoticeIsOff({ minAdvanceDays, maxAdvanceDays }: RateNight, notice: number): string | null {
  if (notice < (minAdvanceDays ?? 0)) return `it must be booked at least ${minAdvanceDays} days ahead`;
  return notice > (maxAdvanceDays ?? notice) ? `it may be booked at most ${maxAdvanceDays} days ahead` : null;
}

/** Inference: children count among a plan's occupancy. */
function whyPlanDeclines(hotel: Hotel, { rate, adults, childAges }: WantedStay): string | null {
  const { min_occupancy: min, max_occupancy: max } = heldPlan(hotel, rate);
  const guests = adults + childAges.length;
  if (min && guests < min) return `the plan is for at least ${min} guests`;
  return max && guests > max ? `the plan is for no more than ${max}` : null;
}

/** Of the document's two ways to apply the lengths of stay, this takes that of the arrival date. */
export function shopFront(usual: Offer, stay: WantedStay, hotel: Hotel, now: Date): Offer {
  const held = viewOfStay(hotel, stay, () => ({}));
  const on = (night: string) => rateNight(held, stay.room, stay.rate, night);
  // `close` also forbids departing on its date.
  const shown = viewOfStay(hotel, stay, ({ closed, closedToDeparture }) => ({
    closedToDeparture: closedToDeparture || closed,
    minAdvanceDays: null,
    maxAdvanceDays: null,
  }));
  const notice = daysBetween(dateIn(now, hotel.timezone), stay.checkIn);
  return {
    ...usual,
    reason:
      whyPlanDeclines(hotel, stay) ??
      whyStayIsOff(shown, stay, now) ??
      whyNoticeIsOff(on(stay.checkIn), notice),
    nightlyPrices: nightsOf(stay).map((night) => priceOf(on(night), stay, hotel)),
  };
}
