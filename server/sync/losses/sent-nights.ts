import type { StoredCalendar } from "@/domain/calendar";
import type { RateNight } from "@/domain/fields";
import { addDays, type Night } from "@/domain/night";
import { repeating } from "@/domain/repeating";
import type { Loss } from "@/server/channels/loss";
import { isRate, offeredRate, projector, type RateRoute } from "../project";
import type { Setup } from "../setup";
import { type SentNight, undersellsNight } from "./underselling";

/** The room rates that the channel is sent and sells. */
export function ratesOnSale({ routes }: Setup): RateRoute[] {
  return routes.filter(isRate).filter(({ selling, reservationsOnly }) => selling && !reservationsOnly);
}

/** The set-up as it would be with every loss accepted, under which none of them closes a night. */
export function acceptingAll(setup: Setup): Setup {
  return { ...setup, losses: [] };
}

/** Each night of a room rate, before any loss has closed it. Equal nights in a row get the same object. */
export function sentNights(setup: Setup, calendar: StoredCalendar, route: RateRoute) {
  const sentOn = projector(acceptingAll(setup), calendar, route);
  const pair = repeating(
    (rate: RateNight, sent: SentNight["sent"]): SentNight => ({ product: route.rate.product, rate, sent }),
  );
  return (night: Night) => pair(offeredRate(setup, calendar, route, night), sentOn(night));
}

/** Says of each night of a room rate whether the loss would undersell it. */
export function undersoldNights(setup: Setup, calendar: StoredCalendar, route: RateRoute, loss: Loss) {
  const nightOn = sentNights(setup, calendar, route);
  const undersells = repeating((night: SentNight, next: RateNight) =>
    undersellsNight(setup, loss, night, next),
  );
  return (night: Night) => {
    const own = nightOn(night);
    const next =
      loss.field === "closedToDeparture" ? offeredRate(setup, calendar, route, addDays(night, 1)) : own.rate;
    return undersells(own, next);
  };
}
