import { findRate, findRoom, rateNight, setRateNight } from "./calendar";
import { nightsOf, type WantedStay } from "./selling";
import type { Hotel, RateNight } from "./state";

/** What a rate holds for a night, with whatever it takes from the rate that it `follows`. */
function inheritedNight(hotel: Hotel, { room, rate }: WantedStay, night: string): RateNight {
  const own = rateNight(hotel, room, rate, night);
  const follows = findRate(findRoom(hotel, room), rate)?.follows;
  if (!follows) return own;
  const parent = rateNight(hotel, room, follows.parent, night);
  const { price, adultPrices, includedAdults, extraAdultPrice, extraChildPrice } = follows.price
    ? parent
    : own;
  return {
    ...(follows.restrictions ? parent : own),
    ...{ price, adultPrices, includedAdults, extraAdultPrice, extraChildPrice },
    closed: (follows.closed ? parent : own).closed,
  };
}

/**
 * A copy of the hotel for a channel whose rates inherit, and which reads them in its own way. It holds
 * the stay's nights and its check-out day, each with the changes that `read` gives.
 */
export function viewOfStay(
  hotel: Hotel,
  stay: WantedStay,
  read: (held: RateNight) => Partial<RateNight>,
): Hotel {
  const view = { ...hotel, rateNights: {} };
  for (const night of [...nightsOf(stay), stay.checkOut]) {
    const held = inheritedNight(hotel, stay, night);
    setRateNight(view, stay.room, stay.rate, night, { ...held, ...read(held) });
  }
  return view;
}
