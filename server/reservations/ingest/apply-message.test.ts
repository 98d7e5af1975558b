import fc from "fast-check";
import { expect, test } from "vitest";
import { day, openHotel, testRuntime } from "@/test/hotel";
import { connect, MAPPINGS, modelChannel, revisionOf } from "@/test/model-channel";
import { applyMessage, storeMessage } from "./apply-message";

const base = testRuntime();

async function setUp(mappings = MAPPINGS) {
  const [channel, other] = [modelChannel("model"), modelChannel("other")];
  const hotel = await openHotel(base, { horizon: 10, connectors: [channel.connector, other.connector] });
  const { runtime, api, property } = hotel;
  const link = await connect(hotel, channel, mappings);
  const store = (...revisions) => storeMessage(runtime.db, link.id, JSON.stringify(revisions), runtime.now());
  return {
    ...hotel,
    channel,
    other,
    link,
    store,
    deliver: async (...revisions) => applyMessage(runtime, await store(...revisions)),
    sold: async (row = "DBL") => (await hotel.read(row, 0, 4)).sold,
    list: async () => (await api.reservations.list({ property })).items,
    problems: async () => (await api.problems.list({ property })).items,
  };
}

const bareCancellation = (id: string, more = {}) =>
  revisionOf(id, 0, 1, { kind: "cancelled", stays: [], guest: null, total: null, ...more });

test("a booking, its change and its cancellation each reach every other channel", async () => {
  const hotel = await setUp();
  const { deliver, other } = hotel;
  const link = await connect(hotel, other);
  const shown = async () => {
    await link.sync();
    return [1, 2, 3].map((night) => other.shows("DBL", null, night).available);
  };
  await deliver(revisionOf("A", 1, 3));
  expect(await shown()).toEqual([4, 4, 5]);
  await deliver(revisionOf("A", 2, 4, { kind: "modified" }));
  expect(await shown()).toEqual([5, 4, 4]);
  await deliver(bareCancellation("A"));
  expect(await shown()).toEqual([5, 5, 5]);
  expect(await hotel.list()).toMatchObject([
    {
      status: "cancelled",
      guestName: "Ada Example",
      total: "240.00",
      stays: [{ roomType: "DBL", checkIn: day(2), checkOut: day(4) }],
    },
  ]);
});

test("the same message ten times at once is one booking", async () => {
  const { deliver, sold, list } = await setUp();
  await Promise.all(Array.from({ length: 10 }, () => deliver(revisionOf("A", 1, 3))));
  expect(await sold()).toEqual([0, 1, 1, 0, 0]);
  expect(await list()).toHaveLength(1);
});

test("a guest may change back", async () => {
  const { deliver, sold } = await setUp();
  for (const night of [1, 2, 1]) await deliver(revisionOf("A", night, night + 1, { kind: "modified" }));
  expect(await sold()).toEqual([0, 1, 0, 0, 0]);
});

test("a cancellation may come first and bare, and wins a tie", async () => {
  const { deliver, sold, list } = await setUp();
  await deliver(bareCancellation("A"), bareCancellation("B", { sequence: 7 }));
  await deliver(revisionOf("A", 1, 3), revisionOf("B", 1, 3, { kind: "modified", sequence: 7 }));
  expect(await sold()).toEqual([0, 0, 0, 0, 0]);
  expect(await list()).toMatchObject(Array(2).fill({ status: "cancelled", guestName: "Ada Example" }));
});

test("an undated change or cancellation still follows a dated booking, whichever comes first", async () => {
  const { deliver, sold } = await setUp();
  await deliver(bareCancellation("B"));
  await deliver(revisionOf("A", 1, 2, { sequence: 500 }), revisionOf("B", 1, 2, { sequence: 500 }));
  await deliver(revisionOf("A", 2, 3, { kind: "modified" }));
  expect(await sold()).toEqual([0, 0, 1, 0, 0]);
  await deliver(bareCancellation("A"));
  await deliver(revisionOf("A", 1, 2, { sequence: 500 }));
  expect(await sold()).toEqual([0, 0, 0, 0, 0]);
});

test("a room left out of a modified booking is released", async () => {
  const { deliver, sold } = await setUp();
  const stays = ["r-DBL", "r-DBL", "r-SGL"].flatMap((room) => revisionOf("A", 1, 2, { room }).stays);
  await deliver(revisionOf("A", 1, 2, { stays }));
  expect([await sold("DBL"), await sold("SGL")].map((nights) => nights[1])).toEqual([2, 1]);
  await deliver(revisionOf("A", 1, 2, { kind: "modified" }));
  expect([await sold("DBL"), await sold("SGL")].map((nights) => nights[1])).toEqual([1, 0]);
});

test("an amendment after check-out is applied", async () => {
  const { deliver, list } = await setUp();
  await deliver(revisionOf("A", -9, -7));
  await deliver(revisionOf("A", -9, -6, { kind: "modified", total: 36_000 }));
  expect(await list()).toMatchObject([{ checkOut: day(-6), total: "360.00" }]);
});

test("a booking beyond the inventory is kept, channels are told 0, and the problem ends with its cause", async () => {
  const { set, read, deliver, list, problems, link, channel } = await setUp();
  await set("DBL", 1, 2, { inventory: 1 });
  await deliver(revisionOf("A", 1, 3));
  await deliver(revisionOf("B", 2, 4));
  await link.sync();
  expect((await read("DBL", 1, 2)).available).toEqual([0, -1]);
  expect(channel.shows("DBL", null, 2).available).toBe(0);
  expect((await list()).map((reservation) => reservation.problems)).toEqual([
    [
      {
        kind: "overbooking",
        message: "Double is overbooked on 6 March 2030 by booking B.",
        code: "problem.overbookedBy",
        params: {
          name: "Double",
          nights: { list: [{ night: "2030-03-06" }], joinedBy: "semicolon" },
          booking: "B",
        },
      },
    ],
    [],
  ]);
  await deliver(bareCancellation("A"));
  expect(await problems()).toEqual([]);
});

test("an unmapped rate counts against its room, an unmapped room waits, and mapping repairs both", async () => {
  const { api, property, link, deliver, sold, list, problems } = await setUp(MAPPINGS.slice(0, 1));
  await deliver(revisionOf("A", 1, 2, { rate: "NRF" }), revisionOf("B", 1, 2, { room: "r-SGL" }));
  expect([(await sold("DBL"))[1], (await sold("SGL"))[1]]).toEqual([1, 0]);
  expect(await problems()).toMatchObject([
    { kind: "unmapped-booking", urgent: true, message: expect.stringContaining('room "r-SGL"') },
    { kind: "unmapped-booking", urgent: false, message: expect.stringContaining('rate "NRF"') },
  ]);

  await api.connections.setMappings({ property, id: link.id, mappings: MAPPINGS });
  expect([(await sold("DBL"))[1], (await sold("SGL"))[1]]).toEqual([1, 1]);
  expect((await list()).map(({ stays }) => stays[0].ratePlan)).toEqual(["BAR", "NRF"]);
  expect(await problems()).toEqual([]);
});

test("a booking keeps its room after its mapping has gone", async () => {
  const { api, property, link, deliver, sold } = await setUp();
  await deliver(revisionOf("A", 1, 2));
  await api.connections.setMappings({ property, id: link.id, mappings: [] });
  await link.sync();
  await deliver(revisionOf("A", 1, 3, { kind: "modified" }));
  expect(await sold()).toEqual([0, 1, 1, 0, 0]);
});

test("an unreadable message is kept and shown, and a replay keeps its place in the order", async () => {
  const { api, property, channel, deliver, sold, problems } = await setUp();
  channel.garbles = true;
  await deliver(revisionOf("A", 1, 2, { kind: "modified" }), revisionOf("B", 0, 1));
  channel.garbles = false;
  await deliver(revisionOf("A", 3, 4, { kind: "modified" }));

  const [{ kind, messageId: id }] = await problems();
  expect(kind).toBe("unreadable-message");
  expect(await api.reservations.message({ property, id })).toMatchObject({
    fault: "It is garbled.",
    body: expect.stringContaining('"B"'),
  });
  await api.reservations.replay({ property, id });
  expect(await sold()).toEqual([1, 0, 0, 1, 0]);
  expect(await problems()).toEqual([]);
});

test("a message that was stored just before a crash is applied by the next sync run", async () => {
  const { store, link, sold } = await setUp();
  await store(revisionOf("A", 1, 2));
  await link.sync();
  expect(await sold()).toEqual([0, 1, 0, 0, 0]);
});

test("a booking that cannot be stored, or is another hotel's, becomes a problem and holds up no other", async () => {
  const { deliver, sold, problems } = await setUp();
  await deliver(revisionOf("A", 1, 2, { guest: { name: "\0" } }));
  expect(await deliver(revisionOf("B", 1, 2, { hotelCode: "2" }), revisionOf("C", 2, 3))).toMatchObject({
    wrongHotel: true,
  });
  expect(await sold()).toEqual([0, 0, 1, 0, 0]);
  expect((await problems()).map(({ kind }) => kind)).toEqual(["unreadable-message", "unreadable-message"]);
});

test("a listing counts a booking only until its own message is known", async () => {
  const { deliver, sold } = await setUp();
  await deliver(revisionOf("A", 1, 2, { partial: true }));
  await deliver(revisionOf("A", 2, 3));
  await deliver(revisionOf("A", 1, 2, { partial: true }));
  expect(await sold()).toEqual([0, 0, 1, 0, 0]);
});

test("any order and duplication of revisions gives the same result, and counts equal a recount", async () => {
  const stay = fc.record({
    room: fc.constantFrom("DBL", "SGL"),
    from: fc.nat(2),
    length: fc.integer({ min: 1, max: 2 }),
  });
  const state = fc.record({
    stays: fc.array(stay, { minLength: 1, maxLength: 3 }),
    cancelled: fc.boolean(),
    bare: fc.boolean(),
  });
  const histories = fc.array(fc.array(state, { minLength: 1, maxLength: 4 }), { minLength: 1, maxLength: 3 });
  const scenario = histories.chain((bookings) => {
    const revisions = bookings.flatMap((states, index) =>
      states.map(({ stays, cancelled, bare }, sequence) =>
        revisionOf(`B${index}`, 0, 1, {
          kind: cancelled ? "cancelled" : sequence ? "modified" : "new",
          sequence,
          stays:
            cancelled && bare
              ? []
              : stays.flatMap(
                  ({ room, from, length }) =>
                    revisionOf("", from, from + length, { room: `r-${room}` }).stays,
                ),
        }),
      ),
    );
    const deliveries = fc.array(fc.constantFrom(...revisions), { maxLength: 4 }).chain((again) => {
      const all = [...revisions, ...again];
      return fc.shuffledSubarray(all, { minLength: all.length });
    });
    return fc.record({ bookings: fc.constant(bookings), deliveries });
  });

  const property = fc.asyncProperty(scenario, async ({ bookings, deliveries }) => {
    const { deliver, sold, list } = await setUp();
    for (const revision of deliveries) {
      await deliver(revision);
      const stays = (await list())
        .filter(({ status }) => status === "confirmed")
        .flatMap((reservation) => reservation.stays);
      const recount = (night: string) =>
        stays.filter(
          ({ roomType, checkIn, checkOut }) => roomType === "DBL" && checkIn <= night && night < checkOut,
        ).length;
      expect(await sold()).toEqual([0, 1, 2, 3, 4].map((night) => recount(day(night))));
    }

    const found = (await list()).sort((a, b) => a.externalId.localeCompare(b.externalId));
    expect(
      found.map(({ status, stays }) => [
        status,
        stays.map(({ roomType, checkIn, checkOut }) => [roomType, checkIn, checkOut]),
      ]),
    ).toEqual(
      bookings.map((states) => [
        states.at(-1).cancelled ? "cancelled" : "confirmed",
        (states.findLast(({ cancelled, bare }) => !(cancelled && bare))?.stays ?? []).map(
          ({ room, from, length }) => [room, day(from), day(from + length)],
        ),
      ]),
    );
  });
  await fc.assert(property, { seed: 4, numRuns: 20, endOnFailure: true });
});
