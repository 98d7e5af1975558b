import type { StoredCalendar } from "@/domain/calendar";
import { type Night, nightsIn } from "@/domain/night";
import type { Update, Values } from "@/server/channels/contract/values";
import { fieldsOf, mergeNights } from "./delta";
import { project } from "./project";
import { overlays, type Setup } from "./setup";

/**
 * On some channels a message is an overlay: it replaces everything on its nights. For those, this widens
 * the changes to every field of every row, on each night that has a change.
 */
export function asOverlay(setup: Setup, calendar: StoredCalendar, changes: Update[]): Update[] {
  if (!overlays(setup)) return changes;
  const nights = [...new Set(changes.flatMap(nightsIn))].sort();
  return setup.routes.flatMap((route) => {
    const wanted = nights.map((night): [Night, Values] => [night, project(setup, calendar, route, night)]);
    return mergeNights(route, wanted).filter(({ values }) => fieldsOf(values).length > 0);
  });
}
