import { type StoredCalendar, skippingAlike } from "@/domain/calendar";
import type { RateNight } from "@/domain/fields";
import { addDays, daysBetween, type Night } from "@/domain/night";
import { repeating } from "@/domain/repeating";
import { allowsNotice } from "@/domain/selling/stay-rules";
import type { Surroundings } from "@/server/channels/contract/calendar";
import type { Product } from "@/server/channels/contract/terms";
import type { ChannelField, Values } from "@/server/channels/contract/values";
import { pick } from "./delta";
import { keepsClosed } from "./loss-decisions";
import { offeredRate, offeredRoom } from "./offered";
import { quoterFor } from "./quote-arrivals";
import { type CalendarSetup, isRate, nightsAheadOf, type Route, type Setup, takesCalendar } from "./setup";
import { undersellsNight } from "./underselling";

/** What the channel should show on one route, night by night. Equal nights in a row get the same object. */
export function projector(setup: Setup, calendar: StoredCalendar, route: Route): (night: Night) => Values {
  if (route.reservationsOnly || !takesCalendar(setup)) return () => ({});
  const each = expresser(setup, calendar, route);
  const alike = datesMatter(setup, route)
    ? each
    : skippingAlike(calendar, route.roomType, route.rate?.roomRate ?? null, each);
  const express = (night: Night) => {
    const expressed = alike(night);
    return (expressed.night === undefined || expressed.night === night ? expressed : each(night)).values;
  };
  if (route.selling) return express;
  // What is no longer sold is only kept closed.
  const closing: ChannelField = route.rate ? "closed" : "available";
  const companions = setup.connector.calendar
    .together(setup.terms)
    .filter((group) => group.includes(closing));
  return (night) => pick(express(night), [closing, ...companions.flat()]);
}

export function project(setup: Setup, calendar: StoredCalendar, route: Route, night: Night): Values {
  return projector(setup, calendar, route)(night);
}

/** Whether two nights with the same stored entries may still differ on the channel. */
function datesMatter(setup: Setup, { rate }: Route): boolean {
  const closures = setup.connection.rules.closures?.length || rate?.mapping.rules.closures?.length;
  return Boolean(closures || nightsAheadOf(setup));
}

interface Expressed {
  values: Values;
  /** Set where the values rest on how far off the night is, and so hold for that night alone. */
  night?: Night;
}

function expresser(
  setup: CalendarSetup,
  calendar: StoredCalendar,
  route: Route,
): (night: Night) => Expressed {
  const { connector, terms } = setup;
  const expressRoom = repeating((available: number, closed: boolean) => ({
    values: connector.calendar.expressRoom({ available, closed }, route.channelRoom, terms),
  }));
  const closing = setup.losses.filter((loss) => keepsClosed(setup, loss));
  // A departure that the channel cannot close is prevented by closing the night before it.
  const looksAtNext = closing.some(({ field }) => field === "closedToDeparture");

  // A quoter is new for each night, so what rests on one is never repeated.
  const expressRate = repeating(
    (product: Product, rate: RateNight, next: RateNight, around: Surroundings, night?: Night): Expressed => {
      const express = (changed: RateNight) => connector.calendar.expressRate(changed, product, terms, around);
      const sent = express(rate);
      if (closing.some((loss) => undersellsNight(setup, loss, { product, rate, sent }, next)))
        return { values: express({ ...rate, closed: true }) };
      if (night === undefined) return { values: sent };
      // Where the channel is not sent an advance limit as it is, arrival is closed while the limit forbids it.
      const notice = daysBetween(setup.window.from, night);
      const tooLax = !allowsNotice(rate, notice) && allowsNotice(sent, notice);
      return { values: tooLax ? express({ ...rate, closedToArrival: true }) : sent, night };
    },
  );
  return (night) => {
    const room = offeredRoom(setup, calendar, route, night);
    const closesEachRate = room.closed && !connector.calendar.closesRooms;
    const available = closesEachRate ? 0 : room.available;
    if (!isRate(route)) return expressRoom(available, room.closed);

    const rate = offeredRate(setup, calendar, route, night);
    const quote = connector.calendar.nightsAhead && quoterFor(setup, calendar, route, night);
    const hasAdvanceLimit = Boolean(rate.minAdvanceDays) || rate.maxAdvanceDays !== null;
    return expressRate(
      route.rate.product,
      closesEachRate ? { ...rate, closed: true } : rate,
      looksAtNext ? offeredRate(setup, calendar, route, addDays(night, 1)) : rate,
      { available, quote },
      hasAdvanceLimit ? night : undefined,
    );
  };
}
