import { memoize, once } from "es-toolkit";
import type { StoredCalendar } from "@/domain/calendar";
import type { RateNight } from "@/domain/fields";
import { addDays, type Night } from "@/domain/night";
import type { Loss } from "@/server/channels/loss";
import { offeredRates } from "../offered";
import { projector } from "../project";
import type { Setup } from "../setup";
import { isRate, type RateRoute } from "../setup";
import { type SentNight, undersellsNight } from "../underselling";

/** The room rates that the channel is sent and sells. */
export function ratesOnSale({ routes }: Setup): RateRoute[] {
  return routes.filter(isRate).filter(({ selling, reservationsOnly }) => selling && !reservationsOnly);
}

/** The set-up as it would be with every loss accepted, under which none of them closes a night. */
export function acceptingAll(setup: Setup): Setup {
  return { ...setup, losses: [] };
}

export type NightOn = (night: Night) => SentNight;

/**
 * Each night of each room rate, before any loss has closed it. Trying a night's parties is the costly
 * part of asking about a loss, so nights that the hotel sets alike get one object, and are asked about once.
 */
export function sentNights(setup: Setup, calendar: StoredCalendar): (route: RateRoute) => NightOn {
  const unclosed = acceptingAll(setup);
  return memoize((route: RateRoute) => {
    const sentOn = projector(unclosed, calendar, route);
    const rateOn = offeredRates(setup, calendar, route);
    const alike = new Map<string, SentNight>();
    let last: { rate: RateNight; found: SentNight } | undefined;

    function find(rate: RateNight, night: Night): SentNight {
      const key = JSON.stringify(rate);
      const known = alike.get(key);
      if (known) return known;
      // Most losses can tell from the hotel's own night that it does not concern them.
      const sent = once(() => sentOn(night));
      const found = {
        product: route.rate.product,
        rate,
        get sent() {
          return sent();
        },
      };
      alike.set(key, found);
      return found;
    }
    return (night: Night) => {
      const rate = rateOn(night);
      if (last?.rate !== rate) last = { rate, found: find(rate, night) };
      return last.found;
    };
  });
}

/** Says of each night of a room rate whether the loss would undersell it. */
export function undersoldNights(setup: Setup, loss: Loss, nightOn: NightOn): (night: Night) => boolean {
  if (loss.field === "closedToDeparture")
    return (night) => undersellsNight(setup, loss, nightOn(night), nightOn(addDays(night, 1)).rate);
  const undersells = memoize((night: SentNight) => undersellsNight(setup, loss, night, night.rate));
  return (night) => undersells(nightOn(night));
}
