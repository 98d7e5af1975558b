import { describe, expect, onTestFinished, test } from "vitest";
import { importCalendar } from "@/server/calendar/import-calendar";
import { reviewPushes } from "@/server/inbound/review-pushes";
import { applyWaitingPushes } from "@/server/inbound/waiting-pushes";
import { withProperty } from "@/server/store/load-catalog";
import { startWorker } from "@/server/worker/worker";
import { openOnApaleo } from "@/test/connectors/apaleo";
import { day, testRuntime } from "@/test/hotel";
import { FLEXIBLE, HOTEL, ROOM, SAVER } from "../testing/links";
import { readPush } from "./read-push";

const runtime = testRuntime();
const OPEN = { closed: false, closedOnArrival: false, closedOnDeparture: false };
const prices = (amounts: number[], currency = "EUR") =>
  amounts.map((grossAmount, index) => ({ adults: index + 1, price: { grossAmount, currency } }));
const slice = (night: number, parts) => ({
  from: `${day(night)}T15:00:00Z`,
  to: `${day(night + 1)}T11:00:00Z`,
  unitGroupId: ROOM,
  ratePlanId: FLEXIBLE,
  ...parts,
});
const pushOf = (...timeSlices) => ({ accountId: "ACC", propertyId: HOTEL, timeSlices });

describe("reading a push", () => {
  const read = (parts, timezone = "UTC") =>
    readPush(JSON.stringify(pushOf(slice(0, parts))), { hotelCode: HOTEL, timezone });

  test.each([
    ["Pacific/Auckland", "2030-03-10T12:30:00Z", "2030-03-11T21:00:00Z", "2030-03-11"],
    ["America/Los_Angeles", "2030-03-11T00:00:00Z", "2030-03-11T18:00:00Z", "2030-03-10"],
    ["Europe/Berlin", "2030-03-30T17:00:00+01:00", "2030-03-31T11:00:00+02:00", "2030-03-30"],
  ])("a time slice is the night on which it starts in %s", (timezone, from, to, night) => {
    expect(read({ from, to, available: 1 }, timezone).nights.map((one) => one.night)).toEqual([night]);
  });

  test("the older guide's persons are adults", () => {
    const { nights } = read({ prices: [{ persons: 2, price: { grossAmount: 99.5, currency: "EUR" } }] });
    expect(nights[0].prices).toEqual({ currency: "EUR", byAdults: { 2: 9950 } });
  });

  test("booking periods become days, rounded so that less is sold", () => {
    // The night is 4 March, and February has 28 days.
    const restrictions = { ...OPEN, minAdvanceBookingPeriod: "PT6H", maxAdvanceBookingPeriod: "P1M2DT12H" };
    expect(read({ restrictions }).nights[0].restrictions).toMatchObject({
      minAdvanceDays: 1,
      maxAdvanceDays: 30,
    });
  });
});

test("the subscription names the mapped rate plans, and its secret is not logged", async () => {
  const { api, connection, control, inbound, sync } = await openOnApaleo(runtime);
  const subscriptions = async () => JSON.parse((await control.documents("apaleo", HOTEL)).subscriptions);
  expect(await subscriptions()).toMatchObject([
    {
      propertyId: HOTEL,
      channelCode: "ChannelManager",
      endpointUrl: inbound.url,
      ratePlanIds: [FLEXIBLE, SAVER],
      numberOfDays: 6,
      enabled: true,
    },
  ]);

  const renewed = await api.connections.resetInbound(connection);
  await sync();
  expect(await subscriptions()).toMatchObject([{ endpointUrl: renewed.url }]);
  const log = JSON.stringify(
    await runtime.db.execute(`select * from exchanges where connection_id = '${connection.id}'`),
  );
  expect(log).toContain("ratePlanIds");
  for (const secret of [inbound.password, renewed.password, "hush-hush"]) expect(log).not.toContain(secret);

  await api.connections.disconnect(connection);
  await sync();
  expect(await subscriptions()).toEqual([]);
});

test("a subscription whose reply was lost is not made twice", async () => {
  const { api, connection, control, sync, rest, fail } = await openOnApaleo(runtime);
  await api.connections.disconnect(connection);
  await sync();
  await fail("lose-reply", { operation: "set-up", bodyIncludes: "ratePlanIds" });
  await api.connections.activate(connection);
  await rest();
  expect(JSON.parse((await control.documents("apaleo", HOTEL)).subscriptions)).toHaveLength(1);
});

test("a push is one change by the connection, and a delta leaves the rest alone", async () => {
  const { api, property, post, read } = await openOnApaleo(runtime);
  const log = async () => (await api.calendar.changes({ property })).items;
  const before = await log();
  const restrictions = { ...OPEN, closedOnArrival: true, minLengthOfStay: 2, maxLengthOfStay: 8 };
  const push = pushOf(
    slice(1, { available: 3, prices: prices([110, 150.5]), restrictions }),
    slice(2, { available: 0 }),
  );
  expect((await post(push)).status).toBe(200);
  await post(push);

  expect((await log()).slice(0, -before.length)).toMatchObject([{ author: "apaleo", source: "system" }]);
  expect((await read("DBL", 1, 2)).available).toEqual([3, 0]);
  expect(await read("DBL/BAR", 1, 2)).toMatchObject({
    price: ["150.50", "140.00"],
    adultPrices: [{ 1: "110.00" }, { 1: "140.00" }],
    closedToArrival: [true, false],
    minStayArrival: [2, null],
    maxStayArrival: [8, null],
  });
  // Saver derives from Flexible here, but apaleo has said that it has no minimum stay.
  expect(await read("DBL/NRF", 1, 1)).toMatchObject({
    price: ["126.00"],
    minStayArrival: [null],
    closedToArrival: [false],
  });

  await post(pushOf(slice(1, { restrictions: OPEN })));
  expect(await read("DBL/BAR", 1, 1)).toMatchObject({
    price: ["150.50"],
    minStayArrival: [null],
    closedToArrival: [false],
  });
});

test.each([
  ["under the floor", prices([12, 12]), "below the floor of 50.00 EUR"],
  ["in another currency", prices([150, 150], "CHF"), "The prices are in CHF"],
  ["of zero", prices([0, 0]), "no price above zero"],
  ["that is no number", [{ adults: 2, price: { grossAmount: "1,5", currency: "EUR" } }], "is not an amount"],
])(
  "a price %s closes its night and is a problem until mended, while counts and closures go in",
  async (_, bad, words) => {
    const { api, property, post, read, problems } = await openOnApaleo(runtime);
    await api.catalog.updateRoomRate({ property, roomType: "DBL", ratePlan: "BAR", floor: "50" });
    const push = pushOf(
      slice(1, { available: 1, prices: bad }),
      slice(2, { restrictions: { ...OPEN, closed: true } }),
    );
    expect((await post(push)).status).toBe(200);
    await post(pushOf(slice(1, { restrictions: OPEN })));
    expect((await read("DBL", 1, 1)).available).toEqual([1]);
    expect(await read("DBL/BAR", 1, 3)).toMatchObject({
      price: ["140.00", "140.00", "140.00"],
      closed: [true, true, false],
    });
    expect(await problems()).toMatchObject([
      { kind: "unapplied-push", urgent: true, message: expect.stringContaining(words) },
    ]);

    await post(pushOf(slice(1, { prices: prices([120, 120]) })));
    expect(await read("DBL/BAR", 1, 1)).toMatchObject({ price: ["120.00"], closed: [false] });
    expect(await problems()).toEqual([]);
  },
);

test("an unmapped rate still gives its room's count", async () => {
  const { post, available, problems } = await openOnApaleo(runtime);
  await post(pushOf(slice(1, { ratePlanId: "OTHER", available: 2, prices: prices([90, 90]) })));
  expect(await available()).toEqual([5, 2, 5, 5, 5, 5]);
  expect(await problems()).toMatchObject([
    { message: expect.stringMatching(/"OTHER", 5 March 2030. It is not mapped/) },
  ]);
});

test("a push is acknowledged while the calendar is locked", async () => {
  const { inbound, propertyId } = await openOnApaleo(runtime);
  const body = JSON.stringify(pushOf(slice(1, { available: 2 })));
  const { status } = await withProperty(runtime.db, propertyId, () =>
    fetch(inbound.url, { method: "POST", body, signal: AbortSignal.timeout(5000) }),
  );
  expect(status).toBe(200);
});

test("stored pushes outlast a crash, and two workers apply them in order and once", async () => {
  const { api, property, connection, propertyId, store, applyPushes, available, ...world } =
    await openOnApaleo(runtime);
  const changes = async () => (await api.calendar.changes({ property })).items.length;
  const before = await changes();
  for (const rooms of [1, 4, 2, 3]) await store(pushOf(slice(1, { available: rooms })));

  // The change's author reads the clock, when the push is already deleted and its counts are written.
  const now = () => {
    throw new Error("Killed");
  };
  await expect(applyWaitingPushes({ ...world.runtime, now }, { ...connection, propertyId })).rejects.toThrow(
    "Killed",
  );
  expect(await available()).toEqual([5, 5, 5, 5, 5, 5]);

  await Promise.all([applyPushes(), applyPushes()]);
  expect(await available()).toEqual([5, 3, 5, 5, 5, 5]);
  expect(await changes()).toBe(before + 4);
});

test("a push that cannot be stored in the calendar is a problem, and holds up no other", async () => {
  const { connection, store, applyPushes, available, problems } = await openOnApaleo(runtime);
  await store(pushOf(slice(1, { available: 1 })));
  await runtime.db.execute(`
    update waiting_pushes set nights = jsonb_set(nights, '{0,count,rooms}', '1.5')
    where connection_id = '${connection.id}'`);
  await store(pushOf(slice(2, { available: 2 })));
  await applyPushes();
  expect(await available()).toEqual([5, 5, 2, 5, 5, 5]);
  expect(await problems()).toMatchObject([{ kind: "unreadable-message", urgent: true }]);
});

test("a NUL in one time slice keeps out no other", async () => {
  const { post, available } = await openOnApaleo(runtime);
  await post(pushOf(slice(1, { unitGroupId: "A\0", available: 1 }), slice(2, { available: 2 })));
  expect(await available()).toEqual([5, 5, 2, 5, 5, 5]);
});

test("a stranger, another property and a web page change nothing", async () => {
  const { post, inbound, available, problems } = await openOnApaleo(runtime);
  const push = pushOf(slice(1, { available: 0 }));
  expect((await post(push, `${inbound.url}x`)).status).toBe(401);
  expect(await problems()).toMatchObject([{ kind: "refused-sign-in" }]);
  expect((await post({ ...push, propertyId: "MUC" })).status).toBe(400);
  expect((await post("<html></html>")).status).toBe(400);
  expect(await available()).toEqual([5, 5, 5, 5, 5, 5]);
  expect(await problems()).toMatchObject([{ kind: "unreadable-message" }]);
});

test("what apaleo sets is read-only for edits, imports and undo until it is disconnected", async () => {
  const { api, property, connection, set, post, available, caller } = await openOnApaleo(runtime);
  const why = /comes from apaleo, your property system. Change it there./;
  const [pushed] = (await api.calendar.changes({ property })).items;
  await expect(set("DBL", 1, 1, { available: 1 })).rejects.toThrow(why);
  await expect(set("DBL/NRF", 1, 1, { minStayArrival: 3 })).rejects.toThrow(why);
  await expect(api.calendar.undo({ property, id: pushed.id })).rejects.toThrow(why);
  const file = Buffer.from(`Date,Room type,Rate plan,Price\n${day(1)},DBL,BAR,99\n`);
  await expect(importCalendar(caller, { property, dryRun: false }, file)).rejects.toThrow(why);
  await set("DBL", 5, 5, { closed: true });
  await set("DBL/BAR", 1, 1, { minStayThrough: 2 });
  await set("SGL/BAR", 1, 1, { price: "60" });

  await post(pushOf(slice(1, { available: 2 })));
  await api.connections.disconnect(connection);
  await set("DBL", 2, 2, { available: 7 });
  await set("DBL/BAR", 1, 1, { price: "99" });
  expect((await post(pushOf(slice(3, { available: 0 })))).status).toBe(409);
  expect(await available()).toEqual([5, 2, 7, 5, 5, 5]);
});

test("pushes that have stopped coming are a problem until they come again", async () => {
  const { clock, pushAll, runtime: own, propertyId, problems } = await openOnApaleo(runtime);
  const review = async () => {
    await withProperty(own.db, propertyId, (tx, catalog) => reviewPushes(tx, catalog, clock.now()));
    return problems();
  };
  clock.advance(2 * 86_400_000);
  expect(await review()).toEqual([]);
  clock.advance(86_400_000);
  expect(await review()).toMatchObject([
    { kind: "silent-connection", message: expect.stringContaining("no count of Double") },
  ]);
  await pushAll();
  expect(await review()).toEqual([]);
});

test("a room rate cannot follow two rate plans", async () => {
  const { api, connection } = await openOnApaleo(runtime);
  const mappings = [FLEXIBLE, SAVER].map((channelRate) => ({
    roomType: "DBL",
    ratePlan: "BAR",
    channelRoom: ROOM,
    channelRate,
  }));
  await expect(api.connections.setMappings({ ...connection, mappings })).rejects.toThrow(
    /Double cannot follow both/,
  );
});

test("its rate plans are listed, and wrong credentials are told", async () => {
  const { api, connection } = await openOnApaleo(runtime);
  expect((await api.connections.channelRoomRates(connection)).items).toMatchObject([
    { channelRoom: ROOM, channelRate: FLEXIBLE, rateName: "Flexible", maxAdults: 2 },
    { channelRate: SAVER },
  ]);
  expect(await api.connections.check(connection)).toEqual({ checked: true });
  await api.connections.update({ ...connection, credentials: { clientSecret: "wrong" } });
  await expect(api.connections.check(connection)).rejects.toThrow(/does not accept these credentials/);
});

test("a worker applies the pushes that came before it started, and those that come after", async () => {
  const { store, available, runtime: own } = await openOnApaleo(runtime);
  await store(pushOf(slice(1, { available: 1 })));
  const worker = await startWorker(own);
  onTestFinished(() => worker.stop());
  await expect.poll(available, { timeout: 10_000 }).toEqual([5, 1, 5, 5, 5, 5]);
  await store(pushOf(slice(2, { available: 2 })));
  await expect.poll(available, { timeout: 10_000 }).toEqual([5, 1, 2, 5, 5, 5]);
});
