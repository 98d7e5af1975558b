import { resolveRate, resolveRoom, type StoredCalendar, skippingAlike } from "@/domain/calendar";
import type { RateNight } from "@/domain/fields";
import type { Night } from "@/domain/night";
import { repeating } from "@/domain/repeating";
import { closesNight, roomsOffered } from "@/domain/sales-rules";
import type { ChannelField, Surroundings, Values } from "@/server/channels/connector";
import type { Product } from "@/server/channels/terms";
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

/** What the channel should show on one route, night by night. Equal nights in a row get the same object. */
export function projector(setup: Setup, calendar: StoredCalendar, route: Route): (night: Night) => Values {
  if (route.reservationsOnly) return () => ({});
  const each = expresser(setup, calendar, route);
  const express = datesMatter(setup, route)
    ? each
    : skippingAlike(calendar, route.roomType, route.rate?.roomRate ?? null, each);
  if (route.selling) return express;
  // What is no longer sold is only kept closed.
  const closing: ChannelField = route.rate ? "closed" : "available";
  const companions = setup.connector.together(setup.terms).filter((group) => group.includes(closing));
  return (night) => pick(express(night), [closing, ...companions.flat()]);
}

export function project(setup: Setup, calendar: StoredCalendar, route: Route, night: Night): Values {
  return projector(setup, calendar, route)(night);
}

/** Whether two nights with the same stored entries may still differ on the channel. */
function datesMatter({ connection, connector }: Setup, { rate }: Route): boolean {
  const closures = connection.rules.closures?.length || rate?.mapping.rules.closures?.length;
  return Boolean(closures || connector.limits.nightsAhead);
}

function expresser(setup: Setup, calendar: StoredCalendar, route: Route): (night: Night) => Values {
  const { connector, terms } = setup;
  const expressRoom = repeating((available: number, closed: boolean) =>
    connector.expressRoom({ available, closed }, route.channelRoom, terms),
  );
  // A quoter is new for each night, so what rests on one is never repeated.
  const expressRate = repeating(
    (rate: RateNight, product: Product, available: number, quote?: Surroundings["quote"]) =>
      connector.expressRate(rate, product, terms, { available, quote }),
  );
  return (night) => {
    const room = offeredRoom(setup, calendar, route, night);
    const closesEachRate = room.closed && !connector.closesRooms;
    const available = closesEachRate ? 0 : room.available;
    if (!isRate(route)) return expressRoom(available, room.closed);

    const rate = offeredRate(setup, calendar, route, night);
    const quote = connector.limits.nightsAhead && quoterFor(setup, calendar, route, night);
    return expressRate(
      closesEachRate ? { ...rate, closed: true } : rate,
      route.rate.product,
      available,
      quote,
    );
  };
}
