import { expect, test } from "vitest";
import { applyMessage, storeMessage } from "@/server/reservations/ingest/apply-message";
import { tidy } from "@/server/worker/housekeeping";
import { day, openHotel, testRuntime } from "@/test/hotel";
import { connect, modelChannel, revisionOf } from "@/test/model-channel";

const base = testRuntime();
const DAY_MS = 86_400_000;

async function setUp(options = {}) {
  const channel = modelChannel("model");
  const hotel = await openHotel(base, { connectors: [channel.connector], ...options });
  const { runtime } = hotel;
  const link = await connect(hotel, channel);
  const deliver = async (...revisions) =>
    applyMessage(runtime, await storeMessage(runtime.db, link.id, JSON.stringify(revisions), runtime.now()));
  return { ...hotel, deliver };
}

test("occupancy, average daily rate and RevPAR come from the stays, in the property's currency alone", async () => {
  const { api, property, deliver } = await setUp();
  const nightly = revisionOf("nightly", 0, 2);
  nightly.stays[0].nights = [
    { night: day(0), price: 9000 },
    { night: day(1), price: 15_000 },
  ];
  await deliver(
    nightly,
    revisionOf("total only", -1, 1, { total: 24_000 }),
    revisionOf("dollars", 0, 1, { currency: "USD", total: 99_900 }),
    revisionOf("leaving", -2, 0),
    revisionOf("cancelled", 0, 2, { kind: "cancelled" }),
  );

  const outlook = await api.reports.outlook({ property, nights: 3 });
  expect(outlook).toMatchObject({
    arrivals: 2,
    departures: 1,
    channels: [{ name: "model", sold: 4, revenue: 36_000 }],
  });
  expect(outlook.nights).toMatchObject([
    { inventory: 7, sold: 3, priced: 2, revenue: 21_000, occupancy: 3 / 7, adr: 10_500, revpar: 3000 },
    { sold: 1, adr: 15_000, revpar: 2143 },
    { sold: 0, occupancy: 0, adr: null, revpar: 0 },
  ]);
  expect(outlook.total).toMatchObject({ occupancy: 4 / 21, adr: 12_000, revpar: 1714 });
  expect(await api.reports.overview()).toMatchObject([
    { code: property, arrivals: 2, tonight: 3 / 7, problems: 0 },
  ]);
});

test("pick-up falls on the property's own days", async () => {
  const { api, property, clock, deliver } = await setUp({ timezone: "Pacific/Auckland" });
  // 12:00 UTC is 01:00 on the next day in Auckland.
  await deliver(
    revisionOf("A", 10, 13, { bookedAt: `${day(-2)}T12:00:00Z` }),
    revisionOf("old", 10, 12, { bookedAt: `${day(-30)}T12:00:00Z` }),
  );
  clock.advance(DAY_MS);
  await deliver(revisionOf("old", 0, 1, { kind: "cancelled", stays: [] }));

  const days = await api.reports.pickup({ property });
  expect(days.map((entry) => entry.day)).toEqual([-5, -4, -3, -2, -1, 0, 1].map(day));
  expect(days.filter(({ booked, cancelled }) => booked + cancelled > 0)).toEqual([
    { day: day(-1), bookings: 1, booked: 3, cancellations: 0, cancelled: 0 },
    { day: day(1), bookings: 0, booked: 0, cancellations: 1, cancelled: 2 },
  ]);
});

test("prices that run out are a problem, urgent in their last week, until they are set or the nights closed", async () => {
  const { api, property, runtime, clock, set } = await setUp();
  const problems = async () => (await api.problems.list({ property })).items;
  await set("DBL/BAR", 0, 19, { price: "100" });
  await tidy(runtime);
  const message = "Double, Flexible has no prices from 24 March 2030, so it is closed from then on.";
  expect(await problems()).toMatchObject([
    { kind: "prices-running-out", urgent: false, message, ratePlan: "BAR", from: day(20) },
  ]);
  await expect(api.problems.dismiss({ property, id: (await problems())[0].id })).rejects.toThrow(
    /closes by itself/,
  );

  clock.advance(14 * DAY_MS);
  await tidy(runtime);
  expect(await problems()).toMatchObject([{ urgent: true }]);
  await set("DBL/BAR", 20, 59, { price: "100" });
  expect(await problems()).toMatchObject([{ urgent: false, from: day(60) }]);
  await set("DBL", 60, 200, { closed: true });
  expect(await problems()).toEqual([]);
});
