import type { StoredCalendar } from "@/domain/calendar";
import type { RateNight } from "@/domain/fields";
import { addDays, daysBetween, type Night } from "@/domain/night";
import { repeating } from "@/domain/repeating";
import { allowsNotice } from "@/domain/selling/stay-rules";
import type { Surroundings } from "@/server/channels/contract/calendar";
import type { ChannelField, Values } from "@/server/channels/contract/values";
import { pick } from "./delta";
import { keepsClosed } from "./loss-decisions";
import { offeredRates, offeredRoom } from "./offered";
import { quoterFor } from "./quote-arrivals";
import { type CalendarSetup, isRate, type RateRoute, type Route, type Setup, takesCalendar } from "./setup";
import { undersellsNight } from "./underselling";

/**
 * All that one night brings to what the channel is told. The steps that express it are given neither the
 * date nor the calendar, so nights with equal inputs cannot differ on the channel.
 */
interface RateInputs {
  available: number;
  roomClosed: boolean;
  rate: RateNight;
  /** The following night, where a stay's departure on it matters. Otherwise the same as `rate`. */
  next: RateNight;
  /** How many days off the night is, where its advance limits forbid booking it today. */
  forbiddenNotice: number | null;
  /** For a channel that is sent whole stays. It is new for each night, so such nights are never equal. */
  quote: Surroundings["quote"];
}

/** What the channel should show on one route, night by night. A run of equal inputs shares one object. */
export function projector(setup: Setup, calendar: StoredCalendar, route: Route): (night: Night) => Values {
  if (route.reservationsOnly || !takesCalendar(setup)) return () => ({});
  if (!isRate(route)) {
    const express = repeating(roomExpresser(setup, route));
    return (night) => express(offeredRoom(setup, calendar, route, night));
  }
  const [inputsOn, express] = [rateInputs(setup, calendar, route), repeating(rateExpresser(setup, route))];
  return (night) => express(inputsOn(night));
}

/** One night by itself, with nothing taken over from another. */
export function project(setup: Setup, calendar: StoredCalendar, route: Route, night: Night): Values {
  return projector(setup, calendar, route)(night);
}

function rateInputs(
  setup: CalendarSetup,
  calendar: StoredCalendar,
  route: RateRoute,
): (night: Night) => RateInputs {
  const rateOn = offeredRates(setup, calendar, route);
  // A departure that the channel cannot close is prevented by closing the night before it.
  const looksAtNext = closingLosses(setup).some(({ field }) => field === "closedToDeparture");
  const nextOn = looksAtNext ? offeredRates(setup, calendar, route) : null;
  const quotesStays = Boolean(setup.connector.calendar.nightsAhead?.(setup.terms));
  return (night) => {
    const { available, closed: roomClosed } = offeredRoom(setup, calendar, route, night);
    const rate = rateOn(night);
    return {
      available,
      roomClosed,
      rate,
      next: nextOn?.(addDays(night, 1)) ?? rate,
      forbiddenNotice: forbiddenNoticeOf(rate, setup.window.from, night),
      quote: quotesStays ? quoterFor(setup, calendar, route, night) : undefined,
    };
  };
}

function forbiddenNoticeOf(rate: RateNight, today: Night, night: Night): number | null {
  // Most nights have no advance limit, and counting days is the dearest step here.
  if (!rate.minAdvanceDays && rate.maxAdvanceDays === null) return null;
  const notice = daysBetween(today, night);
  return allowsNotice(rate, notice) ? null : notice;
}

function closingLosses(setup: Setup) {
  return setup.losses.filter((loss) => keepsClosed(setup, loss));
}

function roomExpresser(setup: CalendarSetup, route: Route) {
  const { connector, terms } = setup;
  return ({ available, closed }: { available: number; closed: boolean }): Values => {
    const told = { available: closed && !connector.calendar.closesRooms ? 0 : available, closed };
    return stillSent(setup, route, connector.calendar.expressRoom(told, route.channelRoom, terms));
  };
}

function rateExpresser(setup: CalendarSetup, route: RateRoute) {
  const { connector, terms } = setup;
  const { product } = route.rate;
  const closing = closingLosses(setup);

  function valuesOf({ roomClosed, next, forbiddenNotice, quote, ...night }: RateInputs): Values {
    const closesEachRate = roomClosed && !connector.calendar.closesRooms;
    const rate = closesEachRate ? { ...night.rate, closed: true } : night.rate;
    const around = { available: closesEachRate ? 0 : night.available, quote };
    const express = (changed: RateNight) => connector.calendar.expressRate(changed, product, terms, around);
    const sent = express(rate);
    if (closing.some((loss) => undersellsNight(setup, loss, { product, rate, sent }, next)))
      return express({ ...rate, closed: true });
    // Where the channel is not sent an advance limit as it is, arrival is closed while the limit forbids it.
    const tooLax = forbiddenNotice !== null && allowsNotice(sent, forbiddenNotice);
    return tooLax ? express({ ...rate, closedToArrival: true }) : sent;
  }
  return (inputs: RateInputs) => stillSent(setup, route, valuesOf(inputs));
}

/** What is no longer sold is only kept closed. */
function stillSent({ connector, terms }: CalendarSetup, route: Route, values: Values): Values {
  if (route.selling) return values;
  const closing: ChannelField = route.rate ? "closed" : "available";
  const companions = connector.calendar.together(terms).filter((group) => group.includes(closing));
  return pick(values, [closing, ...companions.flat()]);
}
