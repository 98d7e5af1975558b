import { expect, test } from "vitest";
import { extendHorizons } from "@/server/worker/housekeeping";
import { openOnSandbox } from "@/test/connectors/on-sandbox";
import { day, testRuntime } from "@/test/hotel";
import { HOTEL, ROOM } from "../testing/links";
import { channex } from "./connector";

// The scenarios of Channex's certification guide, through the real engine. Passing is not certification.

const runtime = testRuntime();
const ROOMS = { DBL: ROOM, SGL: "single" };
const PLANS = { "DBL/BAR": "71", "DBL/BB": "73", "SGL/BAR": "81", "SGL/BB": "83" };

const edit = (row, from, to, set) => {
  const [roomType, ratePlan] = row.split("/");
  return { roomType, ratePlan, from: day(from), to: day(to), set };
};

const entry = (row, from, to, fields) => ({
  property_id: HOTEL,
  ...(PLANS[row] ? { rate_plan_id: PLANS[row] } : { room_type_id: ROOMS[row] }),
  ...(from === to ? { date: day(from) } : { date_from: day(from), date_to: day(to) }),
  ...fields,
});

const minimum = (nights) => ({ min_stay_arrival: nights, min_stay_through: nights });

const entriesOf = ({ body }) => JSON.parse(body).values;

/** Two room types with two rate plans each. Unless `synced` is false, Channex is up to date. */
async function open({ horizon = 30, synced = true } = {}) {
  const rooms = Object.entries(ROOMS).map(([name, code]) => ({
    code,
    name,
    maxAdults: 2,
    rates: ["BAR", "BB"].map((plan) => ({ code: PLANS[`${name}/${plan}`], name: plan })),
  }));
  const fixture = { credentials: { apiKey: "key" }, settings: {}, sandbox: { rooms } };
  const mappings = Object.entries(PLANS).map(([row, channelRate]) => {
    const [roomType, ratePlan] = row.split("/");
    return { roomType, ratePlan, channelRoom: ROOMS[roomType], channelRate };
  });
  const world = await openOnSandbox(runtime, channex, fixture, horizon, async ({ api, property, set }) => {
    await api.catalog.createRatePlan({ property, code: "BB", name: "Breakfast", roomTypes: ["DBL", "SGL"] });
    for (const row of Object.keys(PLANS)) await set(row, 0, horizon + 10, { price: "100" });
    return mappings;
  });
  const { api, property, control } = world;

  let after = 0;
  /** The updates that have reached Channex since the last look. */
  async function calls() {
    const requests = await control.requests({ after });
    after = requests.at(-1)?.id ?? after;
    return requests.filter(({ operation }) => operation === "availability" || operation === "rates");
  }
  const save = (...edits) => api.calendar.applyChange({ property, source: "grid", edits });
  /** Saves as the grid does, and gives what went out with no time passing. */
  async function sent(...edits) {
    await save(...edits);
    await world.sync();
    return (await calls()).map((call) => ({ path: call.path, values: entriesOf(call) }));
  }
  if (synced) await world.settle().then(calls);
  return { ...world, calls, save, sent };
}

const restrictions = (...values) => [{ path: "/api/v1/restrictions", values }];

test("a full sync of 500 varied nights is two calls", async () => {
  const world = await open({ horizon: 500, synced: false });
  const nights = Array.from({ length: 500 }, (_, night) => night);
  const priceOn = (night) => `${100 + (night % 37)}.00`;
  await world.save(
    ...nights.map((night) => edit("DBL", night, night, { inventory: 1 + (night % 5) })),
    ...Object.keys(PLANS).flatMap((row) =>
      nights.map((night) =>
        edit(row, night, night, { price: priceOn(night), minStayArrival: 1 + (night % 3) }),
      ),
    ),
  );
  await world.settle();

  expect((await world.calls()).map(({ path }) => path).sort()).toEqual([
    "/api/v1/availability",
    "/api/v1/restrictions",
  ]);
  const { rooms, rates } = await world.shows(0, 499);
  expect(rooms[0].available).toEqual(nights.map((night) => 1 + (night % 5)));
  expect(rates.map(({ price }) => price)).toEqual(Array(4).fill(nights.map(priceOn)));
});

test("each save of prices or restrictions is one call, at once, holding only what changed", async () => {
  const { sent, clock } = await open({ horizon: 200 });
  const scenarios = [
    [["DBL/BAR", 9, 9, { price: "133" }, { rate: "133.00" }]],
    [
      ["DBL/BAR", 3, 3, { price: "131" }, { rate: "131.00" }],
      ["SGL/BAR", 5, 5, { price: "144" }, { rate: "144.00" }],
      ["SGL/BB", 7, 7, { price: "156.23" }, { rate: "156.23" }],
    ],
    [
      ["DBL/BAR", 11, 20, { price: "141" }, { rate: "141.00" }],
      ["SGL/BAR", 20, 26, { price: "112.66" }, { rate: "112.66" }],
      ["SGL/BB", 11, 30, { price: "111" }, { rate: "111.00" }],
    ],
    [
      ["DBL/BAR", 4, 4, { minStayArrival: 3 }, { ...minimum(3) }],
      ["SGL/BAR", 6, 6, { minStayArrival: 2 }, { ...minimum(2) }],
      ["SGL/BB", 8, 8, { minStayThrough: 5 }, { ...minimum(5) }],
    ],
    [
      ["DBL/BAR", 14, 14, { closed: true }, { stop_sell: true }],
      ["SGL/BAR", 16, 16, { closed: true }, { stop_sell: true }],
      ["SGL/BB", 20, 20, { closed: true }, { stop_sell: true }],
    ],
    [
      [
        "DBL/BAR",
        31,
        35,
        { closedToArrival: true, maxStayArrival: 4 },
        { closed_to_arrival: true, max_stay: 4 },
      ],
      ["DBL/BB", 32, 36, { closedToDeparture: true }, { closed_to_departure: true }],
      ["SGL/BAR", 30, 36, { closedToArrival: true }, { closed_to_arrival: true }],
      ["SGL/BB", 31, 39, { minStayArrival: 10 }, { ...minimum(10) }],
    ],
    [
      ["DBL/BAR", 40, 191, { price: "132", minStayArrival: 2 }, { rate: "132.00", ...minimum(2) }],
      ["SGL/BAR", 40, 191, { price: "142", minStayArrival: 3 }, { rate: "142.00", ...minimum(3) }],
    ],
  ];
  for (const rows of scenarios) {
    expect(await sent(...rows.map(([row, from, to, set]) => edit(row, from, to, set)))).toEqual(
      restrictions(...rows.map(([row, from, to, , fields]) => entry(row, from, to, fields))),
    );
    clock.advance(15_000);
  }
});

test("an edit or a booking that lowers two room types is one call", async () => {
  const { sent, api, property, sync, calls } = await open();
  expect(await sent(edit("DBL", 3, 9, { available: 3 }), edit("SGL", 10, 17, { available: 1 }))).toEqual([
    {
      path: "/api/v1/availability",
      values: [entry("DBL", 3, 9, { availability: 3 }), entry("SGL", 10, 17, { availability: 1 })],
    },
  ]);

  const stay = (roomType, night) => ({
    roomType,
    ratePlan: "BAR",
    checkIn: day(night),
    checkOut: day(night + 1),
    adults: 1,
  });
  await api.reservations.create({ property, guestName: "Walk In", stays: [stay("DBL", 4), stay("SGL", 11)] });
  await sync();
  expect((await calls()).map(entriesOf)).toEqual([
    [entry("DBL", 4, 4, { availability: 2 }), entry("SGL", 11, 11, { availability: 0 })],
  ]);
});

test("each revision of a booking is stored, acknowledged and shown, upon a webhook", async () => {
  const { api, property, control, inbound, sync, clock, read } = await open();
  async function afterWebhook() {
    clock.advance(2000);
    expect((await fetch(inbound.url, { method: "POST", body: '{"event":"booking"}' })).status).toBe(200);
    await sync();
    const [{ delivery }] = await control.listBookings("channex", HOTEL);
    const { items } = await api.reservations.list({ property });
    return [delivery.state, items.map(({ status }) => status), (await read("DBL", 3, 4)).sold];
  }
  await sync();
  const stay = { room: ROOM, rate: "71", checkIn: day(3), checkOut: day(4) };
  const { id } = await control.book("channex", HOTEL, { stays: [stay] });
  expect(await afterWebhook()).toEqual(["delivered", ["confirmed"], [1, 0]]);
  await control.modify("channex", HOTEL, id, { stays: [{ ...stay, checkOut: day(5) }] });
  expect(await afterWebhook()).toEqual(["delivered", ["confirmed"], [1, 1]]);
  await control.cancel("channex", HOTEL, id);
  expect(await afterWebhook()).toEqual(["delivered", ["cancelled"], [0, 0]]);

  expect((await fetch(`${inbound.url}x`, { method: "POST", body: "{}" })).status).toBe(401);
});

test("a burst of edits stays within ten calls a minute of each kind, and all of it arrives", async () => {
  const world = await open();
  for (let step = 0; step < 40; step++) {
    await world.save(
      edit("DBL/BAR", 2, 2, { price: String(101 + step) }),
      edit("DBL", 2, 2, { inventory: 50 - step }),
    );
    await world.sync();
    world.clock.advance(2000);
  }
  await world.settle();

  const calls = await world.calls();
  for (const path of ["/api/v1/availability", "/api/v1/restrictions"]) {
    const times = calls.filter((call) => call.path === path).map(({ at }) => Date.parse(at));
    const inMinuteFrom = (start) => times.filter((time) => time >= start && time <= start + 60_000).length;
    expect(Math.max(...times.map(inMinuteFrom))).toBe(10);
  }
  expect(calls.filter(({ status }) => status !== 200)).toEqual([]);
  const { rooms, rates } = await world.shows(2, 2);
  expect([rooms[0].available, rates[0].price]).toEqual([[11], ["140.00"]]);
});

test("prices that wait for the budget hold up neither a count nor a closure", async () => {
  const { sent, sync, clock, calls } = await open();
  for (let step = 1; step <= 5; step++)
    expect(await sent(edit("DBL/BAR", step, step, { price: "110" }))).toHaveLength(1);
  expect(await sent(edit("DBL/BAR", 6, 6, { price: "110" }))).toEqual([]);
  // The five calls that are left, and the pause after them, share the 62 seconds.
  expect((await sync()).getTime() - clock.now().getTime()).toBe(10_334);

  expect(await sent(edit("DBL", 7, 7, { inventory: 1 }))).toMatchObject([{ path: "/api/v1/availability" }]);
  expect(await sent(edit("SGL/BB", 8, 8, { closed: true }))).toEqual(
    restrictions(entry("DBL/BAR", 6, 6, { rate: "110.00" }), entry("SGL/BB", 8, 8, { stop_sell: true })),
  );
  clock.advance(60_000);
  await sync();
  expect(await calls()).toEqual([]);
});

test("a quiet day sends the horizon's new night, and no full sync", async () => {
  const world = await open();
  world.clock.advance(24 * 3_600_000);
  await extendHorizons(world.runtime);
  await world.settle();
  world.clock.advance(4 * 3_600_000);
  await world.settle();
  const entries = (await world.calls()).flatMap(entriesOf);
  expect(entries.map(({ date }) => date)).toEqual(Array(6).fill(day(30)));
  expect((await world.status()).verification).toMatchObject({ differing: 0, error: null });
});
