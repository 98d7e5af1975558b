import { eq } from "drizzle-orm";
import { describe, expect, test } from "vitest";
import { connections } from "@/server/db/schema/connections";
import { openOnSandbox } from "@/test/connectors/on-sandbox";
import { day, testRuntime } from "@/test/hotel";
import { FLEXIBLE, HOTEL, ROOM, SAVER } from "../testing/links";
import { bookingCom } from "./connector";

const runtime = testRuntime();
const channel = "booking-com";
const credentials = { clientId: "id", clientSecret: "hush-hush" };

/** A room for four at 100 for two, with 80 for one, 130 for three and 160 for four. */
async function open({ settings = {}, rate = {}, room = {}, sandbox = {}, horizon = 40 } = {}) {
  const rates = [
    { code: FLEXIBLE, name: "Flexible", ...rate },
    { code: SAVER, name: "Saver" },
  ];
  const rooms = [{ code: ROOM, name: "Family", maxAdults: 4, rates, ...room }];
  const fixture = { credentials, settings, sandbox: { rooms, ...sandbox } };
  const world = await openOnSandbox(runtime, bookingCom, fixture, horizon, async ({ api, property }) => {
    const roomType = { property, roomType: "DBL" };
    await api.catalog.updateRoomType({ ...roomType, maxAdults: 4, maxChildren: 3, maxOccupancy: 5 });
    const adultOffsets = { 1: "-20", 3: "30", 4: "60" };
    await api.catalog.updateRoomRate({ ...roomType, ratePlan: "BAR", baseOccupancy: 2, adultOffsets });
  });
  const { api, connection, control } = world;
  /** The total on the flexible rate, or null if it is not offered. */
  async function asks(adults: number, childAges = [], from = 3, nights = 1) {
    const search = { checkIn: day(from), checkOut: day(from + nights), adults, childAges };
    return (await control.shop(channel, HOTEL, search)).offers[0].total;
  }
  return {
    ...world,
    asks,
    adultPrices: () => Promise.all([1, 2, 3, 4].map((adults) => asks(adults))),
    sent: async () => (await control.requests({ operation: "availability" })).map(({ body }) => body).join(),
    lossCodes: async () => (await world.status()).losses.map(({ code }) => code),
    async settled() {
      await world.settle();
      expect((await world.status()).refusals).toEqual([]);
    },
    async verify() {
      await api.connections.verify(connection);
      while ((await world.status()).verification.running) await world.sync();
      await world.settle();
      return (await world.status()).verification;
    },
  };
}

describe("adults pay", () => {
  const exact = ["80.00", "100.00", "130.00", "160.00"];
  const standard = ["80.00", "160.00", "160.00", "160.00"];

  test.each([
    ["the largest party's price under standard pricing", {}, standard],
    [
      "their own price where only this rate is priced by occupancy",
      { rate: { pricing: "occupancy" } },
      exact,
    ],
    ["by the rate's type, and not the setting", { settings: { pricing: "occupancy" } }, standard],
    ["their own price under derived pricing", { settings: { pricing: "derived" } }, exact],
    [
      "up to the adults that the room takes there",
      { room: { maxAdults: 3 }, rate: { pricing: "occupancy" } },
      [...exact.slice(0, 3), null],
    ],
  ])("%s", async (_, given, prices) => {
    const world = await open(given);
    await world.settled();
    expect(await world.adultPrices()).toEqual(prices);
  });

  test("no less than a night's own price under derived pricing", async () => {
    const world = await open({ settings: { pricing: "derived" } });
    await world.set("DBL/BAR", 3, 3, { adultPrices: { 4: "200" } });
    await world.settled();
    expect(await world.adultPrices()).toEqual(["120.00", "140.00", "170.00", "200.00"]);
  });

  test("the standard prices until Booking.com has taken the derived ones", async () => {
    const world = await open({ settings: { pricing: "derived" } });
    await world.control.injectFault({ channel, kind: "server-error", bodyIncludes: "leading_", times: 99 });
    await world.sync();
    expect(await world.adultPrices()).toEqual(standard);
    await world.control.clearFaults();
    world.clock.advance(60_000);
    await world.settled();
    expect(await world.adultPrices()).toEqual(exact);
  });

  test.each([{}, { rateMessage: "ota" }])(
    "the room price where no single price is taken, with %j",
    async (settings) => {
      const world = await open({ settings, rate: { singlePrice: false } });
      await world.settled();
      expect(await world.adultPrices()).toEqual(Array(4).fill("160.00"));
      expect((await world.shows(3, 3)).rates[1].adultPrices).toEqual([{ 1: "72.00" }]);
      expect(await world.lossCodes()).toContain("no-single-price:410001/71");
      expect(await world.verify()).toMatchObject({ differing: 0 });
    },
  );

  test("the single price again once Verify finds one on Booking.com", async () => {
    const world = await open();
    await world.settled();
    const learned = { withoutSinglePrice: ["410001/71"] };
    await runtime.db.update(connections).set({ learned }).where(eq(connections.id, world.connection.id));
    await world.set("DBL/BAR", 3, 3, { price: "200" });
    await world.settled();
    await world.verify();
    expect(await world.asks(1)).toBe("180.00");
  });

  test("for a larger party than the hotel's room takes, which is a loss", async () => {
    const world = await open({ room: { maxAdults: 5 } });
    await world.settled();
    expect(await world.lossCodes()).toContain("more-adults:410001/71");
  });
});

describe("children", () => {
  const childPrices = [
    { bucket: "child", percent: 25 },
    { bucket: "child", nthChild: 2, amount: "10" },
  ];

  test("pay by age and number, or as adults, and their booking comes back with that total", async () => {
    const world = await open({ rate: { pricing: "occupancy" } });
    await world.set("DBL/BAR", 3, 3, { childPrices });
    await world.settled();
    expect(await world.asks(2, [5, 11])).toBe("135.00");
    expect(await world.asks(2, [5, 12])).toBe("155.00");

    const stay = {
      room: ROOM,
      rate: FLEXIBLE,
      checkIn: day(3),
      checkOut: day(4),
      adults: 2,
      childAges: [5, 11],
    };
    await world.control.book(channel, HOTEL, { stays: [stay] });
    await world.settled();
    const { items } = await world.api.reservations.list({ property: world.property });
    expect(items).toMatchObject([{ total: "135.00", stays: [{ adults: 2, children: 2 }] }]);
  });

  test.each([{}, { rateMessage: "ota" }])(
    "are sent again after a warning that they were skipped, with %j",
    async (settings) => {
      const world = await open({ settings });
      await world.settled();
      await world.control.injectFault({
        channel,
        kind: "refuse",
        room: ROOM,
        code: "WARN_UNPROCESSED_ADDITIONAL_GUEST",
      });
      await world.set("DBL/BAR", 3, 3, { childPrices });
      await world.sync();
      expect(await world.asks(2, [5])).toBe("160.00");
      await world.control.clearFaults();
      await world.settled();
      expect(await world.asks(2, [5])).toBe("185.00");
    },
  );
});

describe("stay limits", () => {
  test.each([
    [{ minStayArrival: 45 }, {}, { closedToArrival: [true], minStayArrival: [null] }],
    [{ minStayThrough: 45 }, {}, { closed: [true], minStayThrough: [null] }],
    [{ exactStay: 31 }, {}, { closedToArrival: [true], exactStay: [null] }],
    [{ maxStayArrival: 999, maxStayThrough: 45 }, {}, { maxStayArrival: [30], maxStayThrough: [30] }],
    [
      { minStayArrival: 45, maxStayArrival: 120 },
      { longestStay: 60 },
      { closedToArrival: [false], minStayArrival: [45], maxStayArrival: [60] },
    ],
    [
      { minStayArrival: 7, maxStayArrival: 7 },
      {},
      { exactStay: [7], minStayArrival: [null], maxStayArrival: [null] },
    ],
    [
      { minStayThrough: 3, maxStayThrough: 3 },
      {},
      { exactStay: [3], minStayThrough: [3], maxStayThrough: [4] },
    ],
  ])("%j at a hotel with %j become %j", async (set, sandbox, held) => {
    const world = await open({ sandbox });
    await world.set("DBL/BAR", 3, 3, set);
    await world.settled();
    expect((await world.shows(3, 3)).rates[0]).toMatchObject(held);
  });
});

describe("a maximum advance", () => {
  test("opens a night on the same day as the calendar, and is cleared only where it was set", async () => {
    const world = await open();
    await world.settled();
    expect(await world.sent()).not.toContain("max_advance_res");

    await world.set("DBL/BAR", 3, 4, { maxAdvanceDays: 3 });
    await world.settled();
    expect([await world.asks(1, [], 3), await world.asks(1, [], 4)]).toEqual(["80.00", null]);
    expect(await world.verify()).toMatchObject({ differing: 0 });

    await world.set("DBL/BAR", 3, 4, { maxAdvanceDays: null });
    await world.settled();
    expect(await world.asks(1, [], 4)).toBe("80.00");
    expect(await world.verify()).toMatchObject({ differing: 0 });
  });

  test("or minimum beyond 360 days is kept by closing arrival", async () => {
    const world = await open({ horizon: 410 });
    await world.set("DBL/BAR", 399, 400, { minAdvanceDays: 400 });
    await world.set("DBL/BAR", 402, 403, { maxAdvanceDays: 402 });
    await world.settled();
    expect(await Promise.all([399, 400, 402, 403].map((from) => world.asks(1, [], from)))).toEqual([
      null,
      "80.00",
      "80.00",
      null,
    ]);
  });

  test("that Roomwire has no record of sending is cleared by Verify", async () => {
    const world = await open();
    await world.set("DBL/BAR", 4, 4, { maxAdvanceDays: 1 });
    await world.settled();
    await runtime.db.update(connections).set({ learned: {} }).where(eq(connections.id, world.connection.id));
    await world.set("DBL/BAR", 4, 4, { maxAdvanceDays: null });
    await world.settled();
    await world.verify();
    expect(await world.asks(1, [], 4)).toBe("80.00");
  });
});
