import { expect, test } from "vitest";
import { verbatim } from "@/domain/message";
import { openOnSandbox, sandboxHotelOf } from "@/test/connectors/on-sandbox";
import { day, testRuntime } from "@/test/hotel";
import { FLEXIBLE, HOTEL, ROOM, SAVER } from "../testing/links";
import { channex } from "./connector";

const runtime = testRuntime();

const fixtureOf = (sandbox) => ({ credentials: { apiKey: "key" }, settings: {}, sandbox });

async function open(sandbox = {}) {
  const world = await openOnSandbox(runtime, channex, fixtureOf(sandbox), 20);
  await world.settle();
  const { api, property, connection, control } = world;
  return {
    ...world,
    /** Changes the property's settings in Channex. */
    setThere: (asks) =>
      control.putHotel({ timezone: "Europe/Lisbon", ...sandboxHotelOf(channex, fixtureOf({ asks })) }),
    problems: async () =>
      (await api.problems.list({ property })).items.filter(({ connectionId }) => connectionId),
    async verify() {
      await api.connections.verify(connection);
      await world.settle();
      return (await world.status()).verification;
    },
    async booking() {
      const [{ id }] = (await api.reservations.list({ property })).items;
      return api.reservations.get({ property, id });
    },
  };
}

const stays = [{ room: ROOM, rate: FLEXIBLE, checkIn: day(3), checkOut: day(4) }];

test("a warning inside a 200 flags its own cell, and the rest of the call counts", async () => {
  const world = await open();
  const night = { channel: "channex", room: ROOM, rate: SAVER, night: day(5) };
  await world.control.injectFault({ ...night, kind: "refuse", message: "is locked" });
  await world.set("DBL/BAR", 5, 5, { price: "200" });
  await world.settle();

  expect((await world.status()).refusals).toEqual([
    {
      roomType: "DBL",
      ratePlan: "NRF",
      night: day(5),
      field: "price",
      reason: "rate plan id: is locked",
      reasonMessage: verbatim("rate plan id: is locked"),
    },
  ]);
  expect((await world.shows(5, 5)).rates.map(({ price }) => price)).toEqual([["200.00"], ["90.00"]]);
});

test("Verify repairs what was changed in Channex", async () => {
  const world = await open();
  const [{ endpoint }] = await world.control.listHotels();
  const values = [{ property_id: HOTEL, rate_plan_id: FLEXIBLE, date: day(4), rate: 1200, max_stay: 2 }];
  await fetch(`${endpoint}/api/v1/restrictions`, {
    method: "POST",
    headers: { "user-api-key": "key", "content-type": "application/json" },
    body: JSON.stringify({ values }),
  });
  expect((await world.shows(4, 4)).rates[0]).toMatchObject({ price: ["12.00"], maxStayArrival: [2] });

  expect(await world.verify()).toMatchObject({ differing: 2 });
  expect((await world.shows(4, 4)).rates[0]).toMatchObject({ price: ["100.00"], maxStayArrival: [null] });
});

test("a booking that left the feed while Roomwire was stopped is still found", async () => {
  const world = await open();
  await world.control.book("channex", HOTEL, { stays });
  world.clock.advance(45 * 60_000);
  await world.sync();
  expect((await world.read("DBL", 3, 3)).sold).toEqual([1]);
});

test("a booking is acknowledged only once it is counted, and counted once if that fails", async () => {
  const world = await open();
  const delivery = async () => (await world.control.listBookings("channex", HOTEL))[0].delivery.state;
  await world.control.book("channex", HOTEL, { stays });
  await world.control.injectFault({ channel: "channex", kind: "hang", operation: "confirmation" });
  const run = world.sync();
  await expect.poll(() => world.control.requests({ operation: "confirmation" })).toHaveLength(1);
  expect([await delivery(), (await world.read("DBL", 3, 3)).sold]).toEqual(["pending", [1]]);
  await world.control.releaseHung();
  await run;

  await world.control.book("channex", HOTEL, { stays });
  await world.control.injectFault({ channel: "channex", kind: "drop", operation: "confirmation" });
  await world.settle();
  expect((await world.read("DBL", 3, 3)).sold).toEqual([2]);
  expect(await world.control.listHotels()).toMatchObject([{ undelivered: 0 }]);
});

test("a plan in another currency is kept closed, and the hotel is told", async () => {
  const world = await open({ currency: "JPY" });
  expect((await world.shows(2, 2)).rates[0]).toMatchObject({ price: [null], closed: [true] });
  expect((await world.status()).losses.map(({ text }) => text)).toContainEqual(
    expect.stringContaining("sells Double, Flexible in JPY, so it is kept closed"),
  );
});

const listings = async ({ control }) =>
  (await control.requests()).filter(({ path }) => path === "/api/v1/bookings");

test("the list of bookings is loaded once, and Verify does not ask for it again", async () => {
  const world = await open();
  expect(await world.verify()).toMatchObject({ differing: 0, error: null });
  expect(await listings(world)).toHaveLength(1);
});

test("a first load that failed is made up for by Verify", async () => {
  const world = await openOnSandbox(runtime, channex, fixtureOf({}), 20);
  const { control, api, property } = world;
  await control.book("channex", HOTEL, { stays: [{ ...stays[0], nightlyPrices: ["100"] }], force: true });
  world.clock.advance(45 * 60_000);
  await control.injectFault({ channel: "channex", kind: "html", operation: "reservation-summary", times: 4 });
  await world.settle();
  const kinds = async () => (await api.problems.list({ property })).items.map(({ kind }) => kind);
  expect(await kinds()).toContain("bookings-not-listed");
  world.clock.advance(10 * 60_000);
  await world.settle();
  expect(await kinds()).not.toContain("bookings-not-listed");
  expect((await world.read("DBL", 3, 3)).sold).toEqual([1]);
});

test("a room that a change marks as cancelled is released", async () => {
  const world = await open();
  const { id } = await world.control.book("channex", HOTEL, { stays: [...stays, ...stays] });
  await world.control.modify("channex", HOTEL, id, { stays });
  await world.settle();
  expect((await world.read("DBL", 3, 3)).sold).toEqual([1]);
});

test.each([
  ["a payout", { amount_type: "Payout Amount" }, { total: "100.00", commission: "15.00" }],
  ["a tax that the site withholds", { withheld_tax: "7.20" }, { total: "107.20" }],
])("with %s, a booking's total is what the guest pays", async (_, asks, expected) => {
  const world = await open({ asks });
  await world.control.book("channex", HOTEL, { stays });
  await world.settle();
  expect(await world.booking()).toMatchObject({ ...expected, stays: [{ total: "100.00" }] });
});

test("prices keep within the property's limits, and a night that Channex would cheapen is closed", async () => {
  const world = await open({ asks: { min_price: "95.00", max_price: "150.00" } });
  await world.set("DBL/BAR", 5, 5, { price: "160" });
  await world.settle();
  expect((await world.shows(4, 5)).rates).toMatchObject([
    { price: ["100.00", "150.00"], closed: [false, true] },
    { price: ["95.00", "144.00"], closed: [false, false] },
  ]);
  expect(await world.verify()).toMatchObject({ differing: 0 });

  await world.setThere({});
  await world.verify();
  expect((await world.shows(4, 5)).rates).toMatchObject([
    { price: ["100.00", "160.00"], closed: [false, false] },
    { price: ["90.00", "144.00"] },
  ]);
});

test("Verify leaves the counts that Channex keeps at 0, until their nights open", async () => {
  const world = await open({ asks: { cut_off_time: "00:00:00", cut_off_days: "1", max_day_advance: "10" } });
  expect(await world.verify()).toMatchObject({ differing: 0 });
  expect((await world.shows(9, 11)).rooms[0].available).toEqual([5, 0, 0]);

  world.clock.advance(24 * 3_600_000);
  expect(await world.verify()).toMatchObject({ differing: 1 });
  expect((await world.shows(9, 11)).rooms[0].available).toEqual([5, 5, 0]);
});

test("while Channex refuses to list what left the feed, the feed is taken and the rest is asked for again", async () => {
  const world = await open({ asks: { revision_filter: "refused" } });
  await world.control.book("channex", HOTEL, { stays });
  world.clock.advance(45 * 60_000);
  await world.control.book("channex", HOTEL, { stays });
  for (const _ of [1, 2, 3]) {
    await world.sync();
    world.clock.advance(30_000);
  }
  expect((await world.read("DBL", 3, 3)).sold).toEqual([1]);
  expect(await world.problems()).toMatchObject([
    { kind: "silent-connection", message: expect.stringContaining("filter is invalid") },
  ]);

  await world.setThere({});
  await world.settle();
  expect([(await world.read("DBL", 3, 3)).sold, await world.problems()]).toEqual([[2], []]);
});

test("after an error, updates pause for a minute", async () => {
  const world = await open();
  await world.control.injectFault({ channel: "channex", kind: "server-error", operation: "rates" });
  await world.set("DBL/BAR", 5, 5, { price: "200" });
  const shownAfter = async (ms) => {
    world.clock.advance(ms);
    await world.sync();
    return (await world.shows(5, 5)).rates[0].price[0];
  };
  expect([await shownAfter(0), await shownAfter(59_000), await shownAfter(1000)]).toEqual([
    "100.00",
    "100.00",
    "200.00",
  ]);
});

test.each([
  ["arrival", { minStayThrough: 3 }],
  ["through", { minStayArrival: 3 }],
])("a site that takes only the %s minimum is sent the strictest", async (site_min_stay, limit) => {
  const world = await open({ asks: { site_min_stay } });
  await world.api.connections.decideLoss({
    ...world.connection,
    code: "through-minimum",
    decision: "accept",
  });
  await world.set("DBL/BAR", 5, 5, limit);
  await world.settle();
  const totalFor = async (nights) => {
    const search = { checkIn: day(5), checkOut: day(5 + nights), adults: 2 };
    return (await world.control.shop("channex", HOTEL, search)).offers[0].total;
  };
  expect([await totalFor(2), await totalFor(3)]).toEqual([null, "300.00"]);
});

test.each([
  ["both", ["through-minimum", "arrival-minimum"]],
  ["arrival", ["through-minimum"]],
  ["through", ["arrival-minimum"]],
])("with the property's minimum stay type at %s, the losses are %j", async (min_stay_type, codes) => {
  const { losses } = await (await open({ asks: { min_stay_type } })).status();
  expect(losses.map(({ code }) => code).filter((code) => code.endsWith("-minimum"))).toEqual(codes);
});
