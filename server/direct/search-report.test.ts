import { eq } from "drizzle-orm";
import { range } from "es-toolkit";
import { expect, test } from "vitest";
import { emptySearches as emptySearchRows } from "@/server/db/schema/direct";
import { DOUBLE, openBookingPage } from "@/test/booking-page";
import { day, openHotel, TODAY, testRuntime } from "@/test/hotel";

const base = testRuntime();

test("searches are counted by their arrival, and those that found nothing by what they asked for", async () => {
  const { api, property, set, guest } = await openBookingPage(base);
  const report = (from = 0) => api.bookingPage.report({ property, from: day(from), to: day(30) });
  await set("DBL", 20, 20, { inventory: 0 });
  const full = { checkIn: day(19), checkOut: day(22), childAges: [5] };
  for (const search of [{}, full, { rooms: [DOUBLE] }, { checkIn: undefined, checkOut: undefined }])
    await guest().search(search);
  await guest().book();
  expect(await report()).toMatchObject({ searches: 2, empty: 1, bookings: 1, cancelled: 0 });

  await guest().search({ ...full, childAges: [7] });
  expect(await report(11)).toEqual({
    ...{ searches: 2, empty: 2, bookings: 0, cancelled: 0 },
    emptySearches: [{ checkIn: day(19), nights: 3, adults: 2, children: 1, searches: 2, lastAskedOn: TODAY }],
  });
});

test("one day describes fifty different stays at most, and counts them all", async () => {
  const { api, property, propertyId, runtime } = await openBookingPage(base);
  const stay = { propertyId, checkIn: day(3), adults: 2, children: 0, found: false, askedOn: TODAY };
  for (const batch of [range(1, 46), [1, ...range(46, 61)], [60, 60, 60, 1]]) {
    for (const nights of batch) runtime.searches.count({ ...stay, nights });
    await runtime.searches.save();
  }
  const { empty, emptySearches } = await api.bookingPage.report({ property, from: day(3), to: day(3) });
  expect([empty, emptySearches[0]]).toMatchObject([65, { nights: 1, searches: 3 }]);
  const kept = await runtime.db.$count(emptySearchRows, eq(emptySearchRows.propertyId, propertyId));
  expect(kept).toBe(50);
});

test("a hotel without the page has no such report", async () => {
  const { api, property } = await openHotel(base);
  await expect(api.bookingPage.report({ property, from: day(0), to: day(1) })).rejects.toMatchObject({
    code: "NOT_FOUND",
  });
});
