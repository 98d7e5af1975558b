import { divideAmount, sumAmounts } from "../core/amounts";
import { rateNight } from "../core/calendar";
import type { Offer } from "../core/channel";
import { dateIn, daysBetween } from "../core/nights";
import { nightsOf, type WantedStay, whyStayIsOff } from "../core/selling";
import type { Hotel, RateNight } from "../core/state";
import { ariTypeOf } from "./updates";

type Prices = Partial<Pick<RateNight, "adultPrices" | "familyPrices" | "agePrices">>;

/** The party's own price, or the adults' with a band's charge for each child. A party with neither is not shown. */
function priceOf(prices: Prices, { adults, childAges }: WantedStay, currency: string): string | null {
  const family = prices.familyPrices?.[`${adults}+${childAges.length}`];
  if (family) return family;
  const amounts = [
    prices.adultPrices?.[adults],
    ...childAges.map(
      (age) => prices.agePrices?.find(({ minAge, maxAge }) => minAge <= age && age <= maxAge)?.amount,
    ),
  ];
  return amounts.every((amount) => amount !== undefined) ? sumAmounts(amounts, currency) : null;
}

/** What the distributor shows from the pushes, before it makes a live check. */
export function shopFront(usual: Offer, stay: WantedStay, hotel: Hotel, now: Date): Offer {
  const { currency, timezone } = hotel;
  const nights = nightsOf(stay).map((night) => rateNight(hotel, stay.room, stay.rate, night));
  // A maximum of 2 lets a guest book the 10th from the 8th on, so notice is counted in whole days.
  const reason = whyStayIsOff(hotel, stay, now, daysBetween(dateIn(now, timezone), stay.checkIn));
  if (ariTypeOf(hotel) !== "LOS") {
    const soldOut = nights.some(({ rooms }) => !rooms) ? "no room is left at this rate" : null;
    return {
      ...usual,
      reason: reason ?? soldOut,
      nightlyPrices: nights.map((_, at) => {
        const priced = nights.findLast(
          ({ keepsPrice }, index) => index === 0 || (index <= at && !keepsPrice),
        );
        return priceOf(priced ?? {}, stay, currency);
      }),
    };
  }
  const sent = nights[0]?.stays?.[nights.length];
  const total = sent?.rooms ? priceOf({ ...sent, adultPrices: sent.prices }, stay, currency) : null;
  return {
    ...usual,
    reason,
    nightlyPrices: total ? divideAmount(total, nights.length, currency) : nights.map(() => null),
  };
}
