import { range, sortBy } from "es-toolkit";
import { MAX_NIGHTS } from "@/domain/direct/selection";
import { addDays, daysBetween, type NightRange } from "@/domain/night";
import type { Shopper } from "@/domain/selling/promotion";
import type { Party } from "@/domain/selling/quote";
import type { StayDates } from "@/domain/selling/stay-rules";
import type { RateRoute } from "@/server/projection/setup";
import type { OpenPage } from "./page-setup";
import { isBookable, type PricedRoom, priceRoom } from "./price-rooms";

const MOST_DAYS_MOVED = 14;
/** Enough to reach a minimum stay of a week. */
const MOST_NIGHTS_ADDED = 6;
const MOST_NIGHTS_DROPPED = 2;
const SUGGESTIONS = 4;
/** It bounds the work of a long stay in a large hotel that is full. */
const MOST_NIGHTS_PRICED = 5000;

/** The nights that `nearestDates` looks at. */
export function nightsAround({ checkIn, checkOut }: StayDates): NightRange {
  return {
    from: addDays(checkIn, -MOST_DAYS_MOVED),
    to: addDays(checkOut, MOST_DAYS_MOVED + MOST_NIGHTS_ADDED),
  };
}

/** By how far the arrival and the departure move. A stay of the same length comes first among equals. */
const CHANGES = sortBy(
  range(-MOST_DAYS_MOVED, MOST_DAYS_MOVED + 1).flatMap((moved) =>
    // Further off, only the same length is worth a look.
    (Math.abs(moved) > MOST_NIGHTS_ADDED ? [0] : range(-MOST_NIGHTS_DROPPED, MOST_NIGHTS_ADDED + 1)).map(
      (added) => ({ moved, added }),
    ),
  ),
  [
    ({ moved, added }) => Math.abs(moved) + Math.abs(moved + added) + 2 * Math.abs(added),
    ({ moved }) => -moved,
  ],
).slice(1);

/** The nearest stays that can be booked, each with its bookable rooms. No two start on the same day. */
export function nearestDates(opened: OpenPage, routes: RateRoute[], asked: StayDates & Party & Shopper) {
  const found: (StayDates & { rooms: PricedRoom[] })[] = [];
  let budget = MOST_NIGHTS_PRICED;
  for (const { moved, added } of CHANGES) {
    if (found.length === SUGGESTIONS || budget <= 0) break;
    const dates = {
      checkIn: addDays(asked.checkIn, moved),
      checkOut: addDays(asked.checkOut, moved + added),
    };
    const nights = daysBetween(dates.checkIn, dates.checkOut);
    if (nights < 1 || nights > MAX_NIGHTS || dates.checkIn < opened.setup.window.from) continue;
    if (found.some(({ checkIn }) => checkIn === dates.checkIn)) continue;
    budget -= nights * routes.length;
    const rooms = routes.map((route) => priceRoom(opened, route, { ...asked, ...dates })).filter(isBookable);
    if (rooms.length > 0) found.push({ ...dates, rooms });
  }
  return sortBy(found, ["checkIn"]);
}
