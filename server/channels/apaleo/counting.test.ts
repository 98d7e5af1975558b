import { sql } from "drizzle-orm";
import fc from "fast-check";
import { expect, test } from "vitest";
import { NIGHTS, openOnApaleo, PUSH_AGE_MS } from "@/test/connectors/apaleo";
import { stayOf } from "@/test/desk";
import { day, testRuntime } from "@/test/hotel";
import { FLEXIBLE, HOTEL, ROOM } from "../testing/links";

const runtime = testRuntime();
const override = { why: "The test sells whatever is asked" };
const sellThere = ({ control }, from, to) =>
  control.book("apaleo", HOTEL, {
    force: true,
    stays: [{ room: ROOM, rate: FLEXIBLE, checkIn: day(from), checkOut: day(to) }],
  });
const fullPushes = async ({ control }) => (await control.requests({ operation: "read-back" })).length;

test("a booking is taken off once when apaleo's count comes after the wait, and no full push is asked for", async () => {
  const world = await openOnApaleo(runtime);
  await world.book([stayOf(1, 3)]);
  await world.sync();
  expect(await world.available()).toEqual([5, 4, 4, 5, 5, 5]);
  world.clock.advance(PUSH_AGE_MS);
  await world.pushAll();
  expect(await world.read("DBL", 1, 1)).toMatchObject({ inventory: [5], sold: [1], available: [4] });
  await world.rest();
  expect(await fullPushes(world)).toBe(0);
});

test("a count that comes sooner sells one fewer, without an overbooking, until a full push settles it", async () => {
  const world = await openOnApaleo(runtime);
  await world.edit(2, 2, { available: 1 });
  await world.pushAll();
  await world.book([stayOf(1, 3)]);
  await world.sync();
  await world.pushAll();
  expect(await world.available()).toEqual([5, 3, 0, 5, 5, 5]);
  expect(await world.problems()).toEqual([]);

  world.clock.advance(PUSH_AGE_MS);
  await world.sync();
  await world.pushAll();
  expect(await world.available()).toEqual([5, 4, 0, 5, 5, 5]);
  await world.rest();
  expect(await fullPushes(world)).toBe(1);
});

test("the worked example in pms-counted-rooms.ts holds at every step", async () => {
  const world = await openOnApaleo(runtime);
  const steps = [];
  async function note() {
    const [night] = await world.runtime.db.execute(sql`
      select stated, inventory, sold, unsure from room_nights join room_types t on t.id = room_type_id
      where t.property_id = ${world.propertyId} and t.code = 'DBL' and night = ${day(1)}`);
    steps.push([night.stated, night.inventory, night.sold, night.unsure, (await world.available())[1]]);
  }
  async function pushLater() {
    world.clock.advance(PUSH_AGE_MS);
    await world.sync();
    await world.pushAll();
  }

  await note();
  const { id } = await world.book([stayOf(1, 2)]);
  await world.sync();
  await note();
  await world.pushAll();
  await note();
  await pushLater();
  await note();
  await world.api.reservations.cancel({ property: world.property, id });
  await world.sync();
  await note();
  await pushLater();
  await note();
  expect(steps).toEqual([
    [5, 5, 0, 0, 5],
    [5, 5, 1, 0, 4],
    [4, 5, 1, 1, 3],
    [4, 5, 1, 0, 4],
    [4, 5, 0, 1, 4],
    [5, 5, 0, 0, 5],
  ]);
});

test("a cancelled room that apaleo sells at once, which changes no count there, is not sold again", async () => {
  const world = await openOnApaleo(runtime);
  const { id } = await world.book([stayOf(1, 2)]);
  await world.rest();
  await world.api.reservations.cancel({ property: world.property, id });
  await world.sync();
  await sellThere(world, 1, 2);
  expect(await world.take()).toEqual([]);
  await world.book([stayOf(1, 2)]);
  expect((await world.available())[1]).toBe(3);
});

test("a push that waits is counted as of its arrival, also when the booking changes meanwhile", async () => {
  const world = await openOnApaleo(runtime);
  await sellThere(world, 1, 2);
  const [push] = await world.take();
  const { id } = await world.book([stayOf(1, 2)]);
  await world.sync();
  await world.store(push.body);
  world.clock.advance(PUSH_AGE_MS);
  await world.api.reservations.change({ property: world.property, id, stays: [stayOf(1, 2), stayOf(1, 2)] });
  await world.sync();
  await world.applyPushes();
  expect((await world.available())[1]).toBe(2);
});

const stay = fc
  .tuple(fc.integer({ min: 0, max: 3 }), fc.integer({ min: 1, max: 2 }))
  .map(([from, length]) => [from, from + length]);
const stays = fc.array(stay, { minLength: 1, maxLength: 2 });
const is = (name, fields = {}) => fc.record({ do: fc.constant(name), which: fc.nat(9), ...fields });
const step = fc.oneof(
  { weight: 3, arbitrary: is("book", { stays }) },
  { weight: 2, arbitrary: is("change", { stays }) },
  { weight: 2, arbitrary: is("cancel") },
  { weight: 2, arbitrary: is("sell there", { stay }) },
  { weight: 1, arbitrary: is("cancel there") },
  {
    weight: 5,
    arbitrary: is("forward", {
      fault: fc.constantFrom(null, null, null, "lose-reply", "drop", "server-error", "empty", "rate-limit"),
    }),
  },
  { weight: 3, arbitrary: is("work out a push") },
  { weight: 3, arbitrary: is("push arrives") },
  { weight: 3, arbitrary: is("wait", { ms: fc.constantFrom(1000, 14_000, 31_000) }) },
);

/** A push that is overtaken by a booking of its nights, which single steps seldom add up to. */
const race = stay.map((nights) => [
  { do: "sell there", stay: nights },
  { do: "work out a push" },
  { do: "book", stays: [nights] },
  { do: "forward" },
  { do: "wait", ms: 14_000 },
  { do: "push arrives" },
]);
const story = fc
  .array(fc.oneof({ weight: 12, arbitrary: step.map((one) => [one]) }, { weight: 1, arbitrary: race }), {
    minLength: 18,
    maxLength: 28,
  })
  .map((parts) => parts.flat());

const nights = Array.from({ length: NIGHTS }, (_, night) => night);
const staying = (all: number[][]) =>
  nights.map((night) => all.filter(([from, to]) => from <= night && night < to).length);

async function play(steps) {
  const world = await openOnApaleo(runtime);
  const { api, property, control, clock } = world;
  const ours = new Map<string, number[][]>();
  const theirs = new Map<string, number[]>();
  const pick = (from: Map<string, unknown>, which: number) => [...from.keys()][which % from.size];
  const roomsThere = () => staying([...theirs.values()]).map((sold) => 5 - sold);
  const left = (rooms: number[]) =>
    staying([...ours.values()].flat()).map((sold, night) => Math.max(0, rooms[night] - sold));

  // What apaleo sold itself can be known only once it has had the chance to say so.
  let knowable = roomsThere();
  const underWay = [];
  async function arrive() {
    const { pushes, rooms } = underWay.shift();
    await world.deliver(pushes);
    knowable = rooms;
  }

  for (const { do: action, which, ...given } of steps) {
    const [id, own] = [pick(ours, which), pick(theirs, which)];
    const request = { stays: given.stays?.map(([from, to]) => stayOf(from, to)), override };
    if (action === "book") ours.set((await world.book(request.stays, { override })).id, given.stays);
    if (action === "change" && id) {
      await api.reservations.change({ property, id, ...request });
      ours.set(id, given.stays);
    }
    if (action === "cancel" && ours.delete(id)) await api.reservations.cancel({ property, id });
    if (action === "sell there") theirs.set((await sellThere(world, ...given.stay)).id, given.stay);
    if (action === "cancel there" && theirs.delete(own)) await control.cancel("apaleo", HOTEL, own);
    if (action === "forward") {
      if (given.fault) await world.fail(given.fault);
      await world.sync();
    }
    if (action === "work out a push")
      underWay.push({ pushes: await world.take(), rooms: roomsThere(), at: clock.now().getTime() });
    if (action === "push arrives" && underWay.length > 0) await arrive();
    if (action === "wait") {
      while (underWay.length > 0 && clock.now().getTime() + given.ms - underWay[0].at >= PUSH_AGE_MS)
        await arrive();
      clock.advance(given.ms);
    }
    const most = left(knowable);
    const offered = await world.available();
    expect(
      nights.filter((night) => offered[night] > most[night]),
      `${action}: ${offered} of ${most}`,
    ).toEqual([]);
  }

  while (underWay.length > 0) await arrive();
  await control.clearFaults();
  await world.rest();
  await world.rest();
  expect((await world.available()).map((rooms) => Math.max(0, rooms))).toEqual(left(roomsThere()));
  const forwarded = (await world.held()).flatMap(({ externalId, stays: [one] }) =>
    externalId ? `${one.checkIn} ${one.checkOut}` : [],
  );
  expect(forwarded.sort()).toEqual(
    [...ours.values()]
      .flat()
      .map(([from, to]) => `${day(from)} ${day(to)}`)
      .sort(),
  );
  expect(await world.status()).toMatchObject({ pending: 0, rejected: 0 });
}

test(
  "pushes and forwards in any order never offer more than is left, and settle on exactly that",
  () =>
    fc.assert(fc.asyncProperty(story, play), {
      seed: Number(process.env.SEED ?? 20),
      numRuns: Number(process.env.RUNS ?? 6),
      endOnFailure: true,
    }),
  600_000,
);
