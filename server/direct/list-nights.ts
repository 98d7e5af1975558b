import { z } from "zod";
import { partyFields } from "@/domain/direct/selection-input";
import { nightInput } from "@/domain/input";
import { decimalsOf } from "@/domain/money";
import { addDays, daysBetween, type Night, nightsIn, overlap } from "@/domain/night";
import { allowsGuests, guestLimitsOf, guestsIn } from "@/domain/selling/guest-limits";
import { earnedPromotions, promote } from "@/domain/selling/promotion";
import { priceNight } from "@/domain/selling/quote";
import { allowsNotice } from "@/domain/selling/stay-rules";
import { shortestStay } from "@/server/channels/express";
import { channelMarket } from "@/server/projection/channel-market";
import { openPage } from "./page-setup";
import { routesFitting } from "./price-rooms";
import type { Visitor } from "./visitor";

/** Two months side by side. */
const NIGHTS = 62;

export const listNightsInput = z.object({ property: z.string(), from: nightInput, ...partyFields });

/** For the date picker: each night's lowest price for the party, without the taxes on top. Null where it is full. */
export async function listNights(visitor: Visitor, input: z.output<typeof listNightsInput>) {
  const asked = { from: input.from, to: addDays(input.from, NIGHTS - 1) };
  const { setup, calendar } = await openPage(visitor, input.property, asked);
  const { currency } = setup.terms;
  const today = setup.window.from;
  const fitting = routesFitting(setup, input);
  // A party that needs several rooms is shown the lowest price of any.
  const [routes, party] =
    fitting.length > 0 ? [fitting, input] : [setup.onSale, { adults: 1, childAges: [] }];
  const isOffered = ({ rate }: (typeof routes)[number]) =>
    fitting.length === 0 || allowsGuests(guestLimitsOf(rate.roomRate), guestsIn(party));
  const markets = routes
    .filter(isOffered)
    .map((route) => ({ ...route.rate, market: channelMarket(setup, route, calendar) }));

  function offersOn(night: Night) {
    const stay = { checkIn: night, checkOut: addDays(night, 1), mobile: visitor.mobile };
    return markets.flatMap(({ market, roomRate }) => {
      const { roomType } = roomRate;
      const rate = market.rateOn(roomRate, night);
      const { price } = priceNight(rate, roomType, party, { buckets: setup.catalog.buckets, currency });
      const guests = guestsIn(party);
      if (rate.closed || price === null || market.rooms.whyNot(roomType, stay, guests).length > 0) return [];
      const promotions = earnedPromotions(market.promotionsOn?.(roomRate) ?? [], stay, today);
      const arrives = !rate.closedToArrival && allowsNotice(rate, daysBetween(today, night));
      return {
        price: promote(price, promotions, currency),
        shortest: arrives ? (shortestStay(rate) ?? 1) : null,
      };
    });
  }

  const range = overlap(asked, setup.window);
  const nights = (range ? nightsIn(range) : []).map((night) => {
    const offers = offersOn(night);
    const lengths = offers.flatMap(({ shortest }) => shortest ?? []);
    const lowest = Math.min(...offers.map(({ price }) => price));
    return {
      night,
      /** In whole units, rounded up. */
      price: offers.length > 0 ? Math.ceil(lowest / 10 ** decimalsOf(currency)) : null,
      /** Null where nobody may arrive. */
      shortestStay: lengths.length > 0 ? Math.min(...lengths) : null,
    };
  });
  return { currency, nights, addsTaxes: setup.catalog.taxes.some(({ included }) => !included) };
}
