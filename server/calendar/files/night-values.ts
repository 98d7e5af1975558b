import { resolveRate, resolveRoom, type StoredCalendar } from "@/domain/calendar";
import type { RoomRate, RoomType } from "@/domain/catalog";
import { cellValue, type Target, type Value } from "@/domain/cell-value";
import type { Night } from "@/domain/night";

/** A row of the calendar: a room type, or one of its room rates. */
export interface Owner {
  roomType: RoomType;
  roomRate: RoomRate | null;
}

/** Gives the function that says what a column holds for a night, as `readValue` would give it. */
export function valuesOn(calendar: StoredCalendar, owner: Owner, night: Night, currency: string) {
  const room = resolveRoom(calendar, owner.roomType, night);
  const rate = owner.roomRate && resolveRate(calendar, owner.roomRate, night, currency);
  const values = { ...room, ...rate };
  return (target: Target): Value =>
    cellValue(target.field === "roomClosed" ? room : values, target, currency);
}
