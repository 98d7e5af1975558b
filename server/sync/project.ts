import { resolveRate, resolveRoom, type StoredCalendar } from "@/domain/calendar";
import type { RateNight } from "@/domain/fields";
import type { Night } from "@/domain/night";
import { closesNight, roomsOffered } from "@/domain/sales-rules";
import type { ChannelField, Values } from "@/server/channels/connector";
import { pick } from "./delta";
import { markUp } from "./pricing";
import { quoterFor } from "./quote-arrivals";
import type { Route, Setup } from "./setup";

export type RateRoute = Route & { rate: NonNullable<Route["rate"]> };

/** The route's room on one night, after the connection's rules and before the channel's own limits. */
export function offeredRoom({ connection }: Setup, calendar: StoredCalendar, route: Route, night: Night) {
  const { available, closed } = resolveRoom(calendar, route.roomType, night);
  return {
    available: route.selling ? roomsOffered(available, route.roomRules) : 0,
    closed: closed || connection.closure !== null || closesNight(connection.rules, night),
  };
}

/** The route's rate on one night, after the markup and the mapping's rules. */
export function offeredRate(
  { property }: Setup,
  calendar: StoredCalendar,
  route: RateRoute,
  night: Night,
): RateNight {
  const { roomRate, mapping, pricing } = route.rate;
  const rate = markUp(resolveRate(calendar, roomRate, night, property.currency), pricing);
  const closed = rate.closed || rate.price === null || !route.selling || closesNight(mapping.rules, night);
  return closed === rate.closed ? rate : { ...rate, closed };
}

export function isRate(route: Route): route is RateRoute {
  return route.rate !== null;
}

/** What the channel should show on one route for one night. */
export function project(setup: Setup, calendar: StoredCalendar, route: Route, night: Night): Values {
  if (route.reservationsOnly) return {};
  const values = express(setup, calendar, route, night);
  if (route.selling) return values;
  // What is no longer sold is only kept closed.
  const closing: ChannelField = route.rate ? "closed" : "available";
  const companions = setup.connector.together(setup.terms).filter((group) => group.includes(closing));
  return pick(values, [closing, ...companions.flat()]);
}

function express(setup: Setup, calendar: StoredCalendar, route: Route, night: Night): Values {
  const { connector, terms } = setup;
  const room = offeredRoom(setup, calendar, route, night);
  const closesEachRate = room.closed && !connector.closesRooms;
  const available = closesEachRate ? 0 : room.available;
  if (!isRate(route)) return connector.expressRoom({ ...room, available }, route.channelRoom, terms);

  const rate = offeredRate(setup, calendar, route, night);
  const shown = closesEachRate ? { ...rate, closed: true } : rate;
  const quote = connector.limits.nightsAhead && quoterFor(setup, calendar, route, night);
  return connector.expressRate(shown, route.rate.product, terms, { night, available, quote });
}
