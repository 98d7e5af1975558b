import { resolveRate, resolveRoom, type StoredCalendar } from "@/domain/calendar";
import type { CatalogRow } from "@/domain/catalog";
import { cellValue, type Target, type Value } from "@/domain/edits/cell-value";
import type { Night } from "@/domain/night";

/** Gives the function that says what a column holds for a night, as `readValue` would give it. */
export function valuesOn(
  calendar: StoredCalendar,
  { roomType, roomRate }: CatalogRow,
  night: Night,
  currency: string,
) {
  const room = resolveRoom(calendar, roomType, night);
  const rate = roomRate && resolveRate(calendar, roomRate, night, currency);
  // Spreading the two into one would leave kilobytes of garbage for each night, in Node.js 20.
  return (target: Target): Value => cellValue(rate && target.field in rate ? rate : room, target, currency);
}
