import { memoize } from "es-toolkit";
import { resolveRoom, type StoredCalendar } from "../calendar";
import type { Catalog, RoomType } from "../catalog";
import { sameValue } from "../fields";
import { addDays, daysBetween, type Night, type NightRange, nightsIn, weekdayOf } from "../night";
import { occupancyOn } from "../occupancy";
import { type Conditions, isAboutPace, MAX_GAP, type Matched, type Rule } from "../rule";

/** What conditions are about, for one room type on one night. No price is among it, so no rule can set off another. */
export interface Facts {
  night: Night;
  daysAhead: number;
  /** Null where the hotel has no rooms. */
  occupancy: number | null;
  /** The property's rooms sold, less those at the same time last year. Null with no last year to compare with. */
  pace: number | null;
  roomsLeft: number;
  /** Null where the night lies in no gap that a rule could be about. */
  gap: number | null;
  seasons: number[];
}

export interface Circumstances {
  today: Night;
  /** With the rooms of every room type, for `reachOf` nights either side of those that are asked about. */
  calendar: StoredCalendar;
  /** The season and the event of each night that has any. */
  seasons: ReadonlyMap<Night, number[]>;
  /** The rooms that were sold at the same time last year, for each night that can be compared. */
  lastYear: ReadonlyMap<Night, number>;
}

export const activeRulesOf = ({ rules = [] }: Catalog) => rules.filter(({ active }) => active);

export const followsPace = (catalog: Catalog) =>
  activeRulesOf(catalog).some(({ conditions }) => isAboutPace(conditions));

/** How many nights away a booking can open or end a gap. */
export function reachOf(catalog: Catalog): number {
  const gaps = activeRulesOf(catalog).map(
    ({ conditions, actions }) => conditions.gapAtMost ?? (actions.fitGap ? MAX_GAP : 0),
  );
  return Math.max(0, ...gaps);
}

function holds(
  when: Conditions,
  { night, daysAhead, occupancy, pace, roomsLeft, gap, seasons }: Facts,
): boolean {
  return (
    (when.occupancyAtLeast === undefined || (occupancy !== null && occupancy >= when.occupancyAtLeast)) &&
    (when.occupancyBelow === undefined || (occupancy !== null && occupancy < when.occupancyBelow)) &&
    (when.aheadOfLastYearBy === undefined || (pace !== null && pace >= when.aheadOfLastYearBy)) &&
    (when.behindLastYearBy === undefined || (pace !== null && -pace >= when.behindLastYearBy)) &&
    roomsLeft <= (when.roomsLeftAtMost ?? Infinity) &&
    daysAhead <= (when.daysAheadAtMost ?? Infinity) &&
    daysAhead >= (when.daysAheadAtLeast ?? 0) &&
    (gap ?? Infinity) <= (when.gapAtMost ?? Infinity) &&
    (when.weekdays?.includes(weekdayOf(night)) ?? true) &&
    (when.seasons?.some((season) => seasons.includes(season)) ?? true)
  );
}

function factsReader(catalog: Catalog, { today, calendar, seasons, lastYear }: Circumstances) {
  const longest = reachOf(catalog);
  const ofProperty = memoize((night: Night) => {
    const { sold, inventory } = occupancyOn(calendar.rooms, catalog.roomTypes, night);
    const before = lastYear.get(night);
    return {
      occupancy: inventory > 0 ? sold / inventory : null,
      pace: before === undefined ? null : sold - before,
    };
  });
  return (roomType: RoomType) => {
    const roomOn = memoize((night: Night) => resolveRoom(calendar, roomType, night));
    const isFree = (night: Night) => roomOn(night).available > 0 && !roomOn(night).closed;
    function gapAround(night: Night): number | null {
      if (longest === 0 || !isFree(night)) return null;
      let length = 1;
      for (const step of [-1, 1])
        for (let next = addDays(night, step); length <= longest && isFree(next); next = addDays(next, step))
          length++;
      return length <= longest ? length : null;
    }
    return (night: Night): Facts => ({
      night,
      daysAhead: daysBetween(today, night),
      ...ofProperty(night),
      roomsLeft: roomOn(night).available,
      gap: gapAround(night),
      seasons: seasons.get(night) ?? [],
    });
  };
}

function match(rules: Rule[], facts: Facts): Matched | undefined {
  const holding = rules.filter(({ conditions }) => holds(conditions, facts));
  if (holding.length === 0) return undefined;
  const ids = holding.map(({ id }) => id).sort((a, b) => a - b);
  const fitsGap = facts.gap !== null && holding.some(({ actions }) => actions.fitGap);
  return { rules: ids, ...(fitsGap && { gap: facts.gap ?? undefined }) };
}

export interface Rematch {
  roomTypeId: number;
  night: Night;
  before: Matched | undefined;
  after: Matched | undefined;
}

/** The nights in these ranges on which other rules hold than the calendar has recorded. */
export function rematch(catalog: Catalog, circumstances: Circumstances, ranges: NightRange[]): Rematch[] {
  const nights = ranges.flatMap((range) => nightsIn(range));
  const factsOf = factsReader(catalog, circumstances);
  return catalog.roomTypes.flatMap((roomType) => {
    const { id, retired } = roomType;
    const rules = activeRulesOf(catalog).filter(
      ({ roomTypeIds }) => !retired && (roomTypeIds.length === 0 || roomTypeIds.includes(id)),
    );
    const factsOn = factsOf(roomType);
    return nights.flatMap((night) => {
      const before = circumstances.calendar.rooms[id]?.[night]?.matched;
      const after = rules.length > 0 ? match(rules, factsOn(night)) : undefined;
      return sameValue(before, after) ? [] : { roomTypeId: id, night, before, after };
    });
  });
}

/** The calendar as it is once those have been recorded. */
export function withRematches<Calendar extends StoredCalendar>(
  calendar: Calendar,
  rematches: Rematch[],
): Calendar {
  const rooms = { ...calendar.rooms };
  for (const { roomTypeId: id, night, after } of rematches) {
    const row = rooms[id] === calendar.rooms[id] ? { ...rooms[id] } : (rooms[id] ?? {});
    row[night] = { ...row[night], matched: after };
    rooms[id] = row;
  }
  return { ...calendar, rooms };
}
