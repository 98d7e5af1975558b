import { resolveRate, resolveRoom, type StoredCalendar } from "@/domain/calendar";
import type { RateNight } from "@/domain/fields";
import type { Night } from "@/domain/night";
import { closesNight, roomsOffered } from "@/domain/selling/sales-rules";
import { markUp } from "./pricing";
import type { RateRoute, Route, Setup } from "./setup";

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
