import { expect, test } from "vitest";
import { openOnApaleo } from "@/test/connectors/apaleo";
import { stayOf } from "@/test/desk";
import { day, testRuntime } from "@/test/hotel";

const runtime = testRuntime();
const PARK = { bookings: "park" };
const PROBLEM = { urgent: true, message: expect.stringContaining("failed bookings") };
const uploads = async ({ control }) => (await control.requests({ operation: "upload" })).length;

async function withParkedBooking() {
  const world = await openOnApaleo(runtime);
  await world.ask(PARK);
  const { id } = await world.book([stayOf(1, 3)]);
  await world.rest();
  return { ...world, id };
}

test("a parked booking stays off sale and is a problem, is sent once, and counts once when resolved", async () => {
  const world = await withParkedBooking();
  await world.edit(1, 2, { available: 4 });
  await world.rest();
  expect(await world.held()).toEqual([]);
  expect(await world.available()).toEqual([5, 3, 3, 5, 5, 5]);
  expect(await world.problems()).toMatchObject([PROBLEM]);

  await world.ask({});
  await world.rest();
  await world.rest();
  expect(await world.held()).toHaveLength(1);
  expect(await world.available()).toEqual([5, 3, 3, 5, 5, 5]);
  expect(await world.problems()).toEqual([]);
  expect(await world.status()).toMatchObject({ pending: 0 });
  expect(await uploads(world)).toBe(1);
});

test("a booking that shows up within a minute troubles nobody", async () => {
  const world = await openOnApaleo(runtime);
  await world.ask(PARK);
  await world.book([stayOf(1, 2)]);
  await world.sync();
  expect(await world.problems()).toEqual([]);
  await world.ask({});
  await world.rest();
  expect(await world.problems()).toEqual([]);
  expect(await world.held()).toHaveLength(1);
});

test("a parked booking is not sent again because its look-up failed", async () => {
  const world = await openOnApaleo(runtime);
  await world.ask(PARK);
  await world.fail("server-error", { operation: "reservation-summary", times: 2 });
  await world.book([stayOf(1, 2)]);
  await world.rest();
  expect(await uploads(world)).toBe(1);
  expect(await world.problems()).toMatchObject([PROBLEM]);
});

test("a change to a parked booking follows once it is resolved", async () => {
  const { api, property, id, ...world } = await withParkedBooking();
  await api.reservations.change({ property, id, stays: [stayOf(3, 4)] });
  await world.rest();
  expect(await world.available()).toEqual([5, 5, 5, 4, 5, 5]);
  await world.ask({});
  await world.rest();
  await world.rest();
  expect(await world.held()).toMatchObject([{ stays: [{ checkIn: day(3), checkOut: day(4) }] }]);
  expect(await world.available()).toEqual([5, 5, 5, 4, 5, 5]);
  expect(await world.problems()).toEqual([]);
});

test("a parked booking that is cancelled is no problem, and is cancelled there if it is resolved after all", async () => {
  const { api, property, id, ...world } = await withParkedBooking();
  await api.reservations.cancel({ property, id });
  await world.rest();
  expect(await world.problems()).toEqual([]);
  await world.ask({});
  await world.rest();
  await world.rest();
  expect(await world.held()).toEqual([]);
  expect(await world.available()).toEqual([5, 5, 5, 5, 5, 5]);
  expect(await world.status()).toMatchObject({ pending: 0 });
});

test("a parked change keeps both the old and the new nights off sale", async () => {
  const { api, property, ...world } = await openOnApaleo(runtime);
  const { id } = await world.book([stayOf(1, 2)]);
  await world.rest();
  await world.ask(PARK);
  await api.reservations.change({ property, id, stays: [stayOf(3, 4)] });
  await world.rest();
  await world.rest();
  expect(await world.available()).toEqual([5, 4, 5, 4, 5, 5]);
  expect(await world.problems()).toMatchObject([PROBLEM]);
  expect(await uploads(world)).toBe(2);

  await world.ask({});
  await world.rest();
  await world.rest();
  expect(await world.available()).toEqual([5, 5, 5, 4, 5, 5]);
  expect(await world.problems()).toEqual([]);
});
