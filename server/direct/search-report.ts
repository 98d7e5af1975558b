import { and, between, count, desc, eq, isNull, sql, sum } from "drizzle-orm";
import type { z } from "zod";
import { editableNights } from "@/domain/edits/plan-change";
import { nightInput } from "@/domain/input";
import { daysBetween, includesNight } from "@/domain/night";
import type { Party } from "@/domain/selling/quote";
import type { StayDates } from "@/domain/selling/stay-rules";
import { authorize, inProperty } from "@/server/access/authorize";
import type { Caller } from "@/server/access/caller";
import { only } from "@/server/db/database";
import { emptySearches, searchCounts } from "@/server/db/schema/direct";
import { reservations } from "@/server/db/schema/reservations";
import type { Setup } from "@/server/projection/setup";
import type { Runtime } from "@/server/runtime";
import { findPageConnection, noPage, takesBookings } from "./page-setup";

const MOST_LISTED = 50;

/** A preview does not count, and nor does an arrival that the hotel could do nothing about. */
export function countSearch(
  runtime: Runtime,
  setup: Setup,
  asked: StayDates & Party,
  { found }: { found: boolean },
): void {
  const { checkIn, checkOut, adults, childAges } = asked;
  const today = setup.window.from;
  if (!takesBookings(setup) || checkIn < today || !includesNight(editableNights(today), checkIn)) return;
  runtime.searches.count({
    propertyId: setup.property.id,
    checkIn,
    nights: daysBetween(checkIn, checkOut),
    adults,
    children: childAges.length,
    found,
    askedOn: today,
  });
}

export const searchReportInput = inProperty.extend({ from: nightInput, to: nightInput });

/** The booking page's searches and bookings for arrivals in a period, whenever they were made. */
export async function getSearchReport(
  caller: Caller,
  { from, to, ...input }: z.output<typeof searchReportInput>,
) {
  const { property } = await authorize(caller, input.property, "view");
  const { db } = caller;
  const page = await findPageConnection(caller, db, property.code);
  if (!page) throw noPage();
  await caller.searches.save();

  const arriving = (table: typeof searchCounts | typeof emptySearches | typeof reservations) =>
    and(eq(table.propertyId, property.id), between(table.checkIn, from, to));
  const { checkIn, nights, adults, children, searches, lastAskedOn } = emptySearches;
  const [searched, booked, items] = await Promise.all([
    db
      .select({ searches: sum(searchCounts.searches), empty: sum(searchCounts.empty) })
      .from(searchCounts)
      .where(arriving(searchCounts))
      .then(only),
    db
      .select({
        bookings: count(),
        cancelled: count(sql`case when ${reservations.status} = 'cancelled' then 1 end`),
      })
      .from(reservations)
      .where(
        and(arriving(reservations), eq(reservations.connectionId, page.id), isNull(reservations.mergedInto)),
      )
      .then(only),
    db
      .select({ checkIn, nights, adults, children, searches, lastAskedOn })
      .from(emptySearches)
      .where(arriving(emptySearches))
      .orderBy(desc(searches), checkIn, nights, adults, children)
      .limit(MOST_LISTED),
  ]);
  return {
    searches: Number(searched.searches),
    empty: Number(searched.empty),
    ...booked,
    emptySearches: items,
  };
}
