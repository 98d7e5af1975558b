import type { StoredCalendar } from "@/domain/calendar";
import type { Night } from "@/domain/night";
import type { Values } from "@/server/channels/contract/values";
import { offeredRates, offeredRoom } from "./offered";
import { project } from "./project";
import { isRate, type Route, type Setup } from "./setup";

/** What a channel shows on one night. The booking page is sent nothing, and shows all that it is offered. */
export function shownOn(setup: Setup, calendar: StoredCalendar, route: Route, night: Night): Values {
  if (!setup.connector.bookingPage || route.reservationsOnly) return project(setup, calendar, route, night);
  return isRate(route)
    ? offeredRates(setup, calendar, route)(night)
    : offeredRoom(setup, calendar, route, night);
}
