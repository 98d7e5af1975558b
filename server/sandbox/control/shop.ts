import { formatAmount, sumAmounts } from "../core/amounts";
import { namesOf } from "../core/bookings";
import { rateNight } from "../core/calendar";
import type { Offer, SandboxChannel } from "../core/channel";
import { daysBetween } from "../core/nights";
import { Refusal } from "../core/refusal";
import { nightsOf, priceOf, type WantedStay, whyStayIsOff } from "../core/selling";
import type { Hotel } from "../core/state";
import type { Search } from "./inputs";
import type { SandboxOffer } from "./outputs";

const LONGEST_STAY = 365;

export function checkDates({ checkIn, checkOut }: Pick<Search, "checkIn" | "checkOut">): void {
  const length = daysBetween(checkIn, checkOut);
  if (length < 1) throw new Refusal("Check-out must be after check-in.");
  if (length > LONGEST_STAY) throw new Refusal(`A stay can be at most ${LONGEST_STAY} nights.`);
}

/** The offer by the channel's own rules, and from nothing but what it was sent. */
export function offerFor(channel: SandboxChannel, hotel: Hotel, stay: WantedStay, now: Date): Offer {
  const usual = {
    reason: whyStayIsOff(hotel, stay, now),
    nightlyPrices: nightsOf(stay).map((night) =>
      priceOf(hotel, rateNight(hotel, stay.room, stay.rate, night), stay.adults, stay.childAges.length),
    ),
    charges: [],
  };
  return channel.shopFront?.(usual, stay, hotel, now) ?? usual;
}

export function whyUnpriced(stay: WantedStay, nightlyPrices: (string | null)[]): string | null {
  const night = nightsOf(stay)[nightlyPrices.indexOf(null)];
  return night ? `the channel has no price for this party on ${night}` : null;
}

/** What a guest who searches the channel is shown for each room and rate of the hotel. */
export function shop(channel: SandboxChannel, hotel: Hotel, search: Search, now: Date): SandboxOffer[] {
  checkDates(search);
  const { currency } = hotel;
  return hotel.rooms.flatMap(({ code: room, rates }) =>
    rates.map(({ code: rate }) => {
      const stay = { ...search, room, rate };
      const offer = offerFor(channel, hotel, stay, now);
      const reason = offer.reason ?? whyUnpriced(stay, offer.nightlyPrices);
      const nightlyPrices = reason ? [] : offer.nightlyPrices.filter((price) => price !== null);
      const charges = reason ? [] : offer.charges;
      const names = namesOf(hotel, stay);
      return {
        ...{ room, rate, roomName: names.room, rateName: names.rate, reason, charges },
        nightlyPrices: nightlyPrices.map((price) => formatAmount(price, currency)),
        total: reason
          ? null
          : sumAmounts([...nightlyPrices, ...charges.map(({ amount }) => amount)], currency),
      };
    }),
  );
}
