import { expect, test } from "vitest";
import { openOnSandbox } from "@/test/connectors/on-sandbox";
import { day, testRuntime } from "@/test/hotel";
import { FLEXIBLE, HOTEL, ROOM, SAVER } from "../testing/links";
import { channex } from "./connector";

const runtime = testRuntime();

async function open(sandbox = {}) {
  const world = await openOnSandbox(
    runtime,
    channex,
    { credentials: { apiKey: "key" }, settings: {}, sandbox },
    20,
  );
  await world.settle();
  return world;
}

const stays = [{ room: ROOM, rate: FLEXIBLE, checkIn: day(3), checkOut: day(4) }];

test("a warning inside a 200 flags its own cell, and the rest of the call counts", async () => {
  const world = await open();
  const night = { channel: "channex", room: ROOM, rate: SAVER, night: day(5) };
  await world.control.injectFault({ ...night, kind: "refuse", message: "is locked" });
  await world.set("DBL/BAR", 5, 5, { price: "200" });
  await world.settle();

  expect((await world.status()).refusals).toEqual([
    { roomType: "DBL", ratePlan: "NRF", night: day(5), field: "price", reason: "rate plan id: is locked" },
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

  await world.api.connections.verify(world.connection);
  await world.settle();
  expect((await world.status()).verification).toMatchObject({ differing: 2 });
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
  const turn = world.sync();
  await expect.poll(() => world.control.requests({ operation: "confirmation" })).toHaveLength(1);
  expect([await delivery(), (await world.read("DBL", 3, 3)).sold]).toEqual(["pending", [1]]);
  await world.control.releaseHung();
  await turn;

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
