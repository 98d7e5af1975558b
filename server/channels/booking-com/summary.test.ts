import { expect, test } from "vitest";
import { openOnSandbox } from "@/test/connectors/on-sandbox";
import { day, testRuntime } from "@/test/hotel";
import { createHttp } from "../http";
import { FLEXIBLE, HOTEL, ROOM, testLink } from "../testing/links";
import { bookingCom } from "./connector";

const runtime = testRuntime();
const channel = "booking-com";
const credentials = { clientId: "id", clientSecret: "hush-hush" };
const stay = (night: number, price = "100.00") => ({
  room: ROOM,
  rate: FLEXIBLE,
  checkIn: day(night),
  checkOut: day(night + 1),
  nightlyPrices: [price],
});

/** A hotel that knows of one booking for day 2. `instead` replaces some of what Booking.com answers. */
async function openBooked(instead = {}) {
  const connector = { ...bookingCom, reservations: { ...bookingCom.reservations, ...instead } };
  const world = await openOnSandbox(runtime, connector, { credentials, settings: {} });
  const { api, property, control } = world;
  await world.settle();
  const { id } = await control.book(channel, HOTEL, { stays: [stay(2)] });
  await world.settle();
  const [{ endpoint }] = await control.listHotels();
  const http = createHttp({ privateEndpoints: "loopback", timeoutMs: 30_000, onExchange() {} });
  return {
    ...world,
    id,
    /** Somebody else's poll takes what is waiting, and hours pass, so none of ours brings it. */
    async losePoll() {
      await bookingCom.reservations.poll.fetch(testLink({ credentials, endpoint, http }), null, null);
      world.clock.advance(3 * 3_600_000);
      await world.settle();
    },
    sold: async () => (await world.read("DBL", 2, 3)).sold,
    booking: async () => (await api.reservations.list({ property })).items[0],
    lookUps: async () =>
      (await control.requests({ operation: "reservations" })).filter(({ body }) => body.includes("<id>")),
    unconfirmed: async () =>
      (await api.problems.list({ property })).items.filter(({ kind }) => kind === "unconfirmed-booking"),
    async verify() {
      await api.connections.verify(world.connection);
      while ((await world.status()).verification.running) await world.sync();
      await world.settle();
    },
  };
}

test("Verify finds a cancellation that no poll brought, and frees its room", async () => {
  const world = await openBooked();
  await world.control.cancel(channel, HOTEL, world.id);
  await world.losePoll();
  await world.verify();
  expect(await world.booking()).toMatchObject({ status: "cancelled" });
  expect((await world.shows(2, 2)).rooms[0].available).toEqual([5]);
  expect(await world.unconfirmed()).toEqual([]);
});

test.each([
  ["dates", stay(3), [0, 1], "100.00"],
  ["price", stay(2, "80.00"), [1, 0], "80.00"],
])(
  "Verify finds a change of %s that no poll brought, and asks for it once",
  async (_, changed, sold, total) => {
    const world = await openBooked();
    await world.control.modify(channel, HOTEL, world.id, { stays: [changed] });
    await world.losePoll();
    await world.verify();
    expect(await world.sold()).toEqual(sold);
    expect(await world.booking()).toMatchObject({ status: "confirmed", total });
    await world.verify();
    expect(await world.lookUps()).toHaveLength(1);
  },
);

test.each([
  ["empty", "<reservations/>"],
  ["cut short", "<reservations><reservation><id>1"],
])("a summary that is %s cancels nothing", async (_, text) => {
  const world = await openBooked({ list: async () => text });
  await world.verify();
  expect(await world.sold()).toEqual([1, 0]);
  expect(await world.unconfirmed()).toEqual([]);
});

test("a guest who leaves today is not missed", async () => {
  const world = await openBooked();
  world.clock.advance(3 * 24 * 3_600_000);
  await world.verify();
  expect(await world.booking()).toMatchObject({ status: "confirmed" });
  expect(await world.lookUps()).toEqual([]);
});

test("a booking that is neither listed nor found keeps its room, and the hotel is asked until it is settled", async () => {
  const world = await openBooked({ lookUp: async () => "<reservations/>" });
  await world.control.cancel(channel, HOTEL, world.id);
  await world.losePoll();
  await world.verify();
  expect(await world.sold()).toEqual([1, 0]);
  expect(await world.unconfirmed()).toMatchObject([{ message: expect.stringContaining(world.id) }]);

  world.clock.advance(3 * 24 * 3_600_000);
  await world.verify();
  expect(await world.unconfirmed()).toEqual([]);
});
