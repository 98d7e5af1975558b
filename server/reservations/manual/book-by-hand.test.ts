import { expect, test } from "vitest";
import { openDesk, stayOf } from "@/test/desk";
import { day, testRuntime } from "@/test/hotel";
import { stating } from "@/test/losses";
import { MAPPINGS, revisionOf } from "@/test/model-channel";

const base = testRuntime();
const DAY_MS = 86_400_000;
const conflict = (words: string) => ({ code: "CONFLICT", message: expect.stringContaining(words) });

test("twenty at once for five rooms sell five, and the channel is told", async () => {
  const { book, sold, link, channel } = await openDesk(base);
  const results = await Promise.allSettled(Array.from({ length: 20 }, () => book([stayOf(1, 3)])));
  expect(results.filter(({ status }) => status === "fulfilled")).toHaveLength(5);
  expect(results.flatMap(({ reason }) => reason?.code ?? [])).toEqual(Array(15).fill("CONFLICT"));
  expect(await sold()).toEqual([0, 5, 5, 0, 0, 0]);
  await link.sync();
  expect(channel.shows("DBL", null, 1).available).toBe(0);
});

test("a booking costs what its quote says", async () => {
  const { api, property, book, set } = await openDesk(base);
  await set("DBL/BAR", 0, 9, { childPrices: [{ bucket: "child", amount: "15" }] });
  const taxes = [
    { name: "VAT", percent: 5, included: true },
    { name: "City tax", amount: "2", basis: "adult-night", included: false },
  ];
  await api.catalog.setTaxes({ property, taxes });
  const request = { checkIn: day(1), checkOut: day(3), adults: 2, childAges: [7] };
  const { offers } = await api.reservations.quote({ property, ...request });
  expect(offers.map(({ total, bookable }) => [total, bookable])).toEqual([
    ["238.00", true],
    ["218.00", true],
    ["128.00", false],
    ["116.00", false],
  ]);
  expect(await book([stayOf(1, 3, { ratePlan: "nrf", childAges: [7] })])).toMatchObject({
    total: "218.00",
    taxes: [
      { name: "VAT", amount: "10.00" },
      { name: "City tax", amount: "8.00" },
    ],
    stays: [{ ratePlan: "NRF", total: "210.00", nights: [{ price: "105.00" }, { price: "105.00" }] }],
  });
});

test("as a channel, only its mapped rates are quoted, with its markup and within its horizon", async () => {
  const mappings = [{ ...MAPPINGS[0], markup: { percent: 15 } }];
  const { api, property, link, channel } = await openDesk(base, { mappings });
  channel.connector.losses = () => [
    { field: "exactStay", text: stating("takes no exact stay"), code: "exact", effects: [] },
  ];
  const ask = (from, to) =>
    api.reservations.quote({
      property,
      checkIn: day(from),
      checkOut: day(to),
      adults: 2,
      connection: link.id,
    });
  expect(await ask(18, 20)).toMatchObject({
    offers: [{ roomType: "DBL", ratePlan: "BAR", total: "230.00", bookable: true }],
    notes: ["model takes no exact stay."],
  });
  expect((await ask(19, 21)).offers[0].reasons).toEqual(["model is told of no night after 23 March 2030."]);
});

test("advance limits and the past go by the property's own today", async () => {
  const { api, property, clock } = await openDesk(base, { timezone: "Pacific/Auckland" });
  const reasons = async () =>
    (await api.reservations.quote({ property, checkIn: day(0), checkOut: day(1), adults: 1 })).offers[0]
      .reasons;
  expect(await reasons()).toEqual([]);
  clock.advance(3_600_000);
  expect(await reasons()).toEqual(["The arrival, 4 March 2030, is in the past."]);
});

test("until six in the morning the night that is under way is sold, while it has rooms", async () => {
  const { book, clock } = await openDesk(base, { timezone: "Pacific/Auckland" });
  const walkIn = (rooms = 1) => book(Array(rooms).fill(stayOf(0, 1)));
  // From 23:00 to 05:00.
  clock.advance(6 * 3_600_000);
  expect(await walkIn(4)).toMatchObject({ checkIn: day(0), checkOut: day(1), total: "400.00" });
  await expect(walkIn(2)).rejects.toMatchObject({ code: "CONFLICT" });
  await expect(book([stayOf(-1, 1)])).rejects.toMatchObject(conflict("3 March 2030, is in the past"));
  clock.advance(3_600_000);
  await expect(walkIn()).rejects.toMatchObject(conflict("4 March 2030, is in the past"));
});

test("the rooms of one booking count against each other, and none is sold if one cannot be", async () => {
  const { book, sold } = await openDesk(base);
  const single = stayOf(1, 2, { roomType: "SGL", adults: 1 });
  await expect(book([stayOf(1, 2), single, single, single])).rejects.toMatchObject(
    conflict("Room 4: No Single is left on 5 March 2030."),
  );
  expect(await sold()).toEqual([0, 0, 0, 0, 0, 0]);
});

test("a change is checked like a new booking, not counting its own rooms", async () => {
  const { api, property, book, set, sold } = await openDesk(base);
  await set("DBL", 0, 5, { inventory: 1 });
  const { id } = await book([stayOf(1, 3)]);
  await book([stayOf(4, 5)]);
  const change = (...stays) => api.reservations.change({ property, id, stays });

  await expect(change(stayOf(3, 5))).rejects.toMatchObject(conflict("No Double is left on 8 March 2030."));
  await expect(change(stayOf(2, 3), stayOf(1, 3))).rejects.toMatchObject(conflict("Room 1: No Double"));
  await change(stayOf(2, 4));
  expect(await sold()).toEqual([0, 0, 1, 1, 1, 0]);
});

test("a change keeps the prices that were agreed, and prices only what is new", async () => {
  const { api, property, book, set } = await openDesk(base);
  const single = stayOf(1, 2, { roomType: "SGL", adults: 1 });
  const { id } = await book([stayOf(1, 3), single]);
  await set("DBL/BAR", 0, 9, { price: "150" });
  await set("SGL/BAR", 0, 9, { price: "90", closed: true });

  const changed = await api.reservations.change({ property, id, stays: [single, stayOf(1, 4)] });
  expect(changed.stays.map(({ total }) => total)).toEqual(["60.00", "350.00"]);
  expect(changed.timeline[0]).toMatchObject({
    event: "changed",
    by: "admin",
    changes: [
      { what: "Room 2: check-out", before: "7 March 2030", after: "8 March 2030" },
      { what: "Room 2: room price", before: "200.00 EUR", after: "350.00 EUR" },
      { what: "Total", before: "260.00 EUR", after: "410.00 EUR" },
    ],
  });
  const again = await api.reservations.change({ property, id, stays: [single, stayOf(1, 4)] });
  expect(again.timeline).toHaveLength(2);
});

test("a guest in the house can stay longer or leave early, even when the hotel has since closed or oversold", async () => {
  const { api, property, book, set, clock, sold } = await openDesk(base);
  const { id } = await book([stayOf(1, 4)]);
  await set("DBL/BAR", 1, 3, { closed: true, closedToArrival: true, minAdvanceDays: 1 });
  await set("DBL", 1, 3, { inventory: 0, closed: true });
  clock.advance(2 * DAY_MS);
  const change = (to) => api.reservations.change({ property, id, stays: [stayOf(1, to)] });
  expect((await change(5)).total).toBe("400.00");
  expect((await change(3)).total).toBe("200.00");
  expect(await sold()).toEqual([0, 1, 1, 0, 0, 0]);
});

test("an override records who, why and what, and covers only the reasons that were seen", async () => {
  const { property, set, as, list } = await openDesk(base);
  const { api } = await as("manager");
  await set("DBL/BAR", 1, 1, { minStayArrival: 3 });
  await set("DBL", 1, 1, { inventory: 0 });
  const minimum = "Minimum stay is 3 nights for arrivals on 5 March 2030.";
  const book = (override) =>
    api.reservations.create({
      property,
      guestName: "Bo",
      stays: [stayOf(1, 2, { nightlyPrice: "80" })],
      override,
    });

  await expect(book({ why: "Regular", reasons: [minimum] })).rejects.toMatchObject(
    conflict("No Double is left"),
  );
  const booked = await book({ why: "Regular" });
  expect(booked.total).toBe("80.00");
  expect(booked.timeline[0]).toMatchObject({
    by: "manager",
    override: {
      why: "Regular",
      reasons: [
        "No Double is left on 5 March 2030.",
        minimum,
        "The price is set by hand, at 80.00 EUR a night.",
      ],
    },
  });
  expect((await list())[0].problems).toMatchObject([{ kind: "overbooking" }]);
});

test("a cancellation or no-show frees the rooms, and is undone only while they are free", async () => {
  const { api, property, book, set, sold, clock } = await openDesk(base);
  await set("DBL", 0, 5, { inventory: 1 });
  const { id } = await book([stayOf(1, 3)]);
  await expect(api.reservations.noShow({ property, id })).rejects.toMatchObject(conflict("not due until"));
  await api.reservations.cancel({ property, id });
  await api.reservations.cancel({ property, id });
  await expect(api.reservations.change({ property, id, stays: [stayOf(1, 2)] })).rejects.toMatchObject(
    conflict("cancelled"),
  );
  const rival = await book([stayOf(1, 3)]);
  await expect(api.reservations.reinstate({ property, id })).rejects.toMatchObject(
    conflict("No Double is left"),
  );

  clock.advance(DAY_MS);
  expect((await api.reservations.noShow({ property, id: rival.id })).status).toBe("no-show");
  expect(await sold()).toEqual([0, 0, 0, 0, 0, 0]);
  const { timeline } = await api.reservations.reinstate({ property, id });
  expect(timeline.map(({ event }) => event)).toEqual(["reinstated", "cancelled", "booked"]);
  expect(await sold()).toEqual([0, 1, 1, 0, 0, 0]);
});

test("bad input, a repeated reference, a channel's booking and other people are refused", async () => {
  const { api, property, book, deliver, as } = await openDesk(base);
  await expect(book([stayOf(2, 2)])).rejects.toThrow(
    "stays[0]: checkOut: Check-out (6 March 2030) must be after",
  );
  await expect(book([stayOf(1, 2, { roomType: "XXL" })])).rejects.toThrow(
    'roomType: There is no room type "XXL"',
  );
  const { id } = await book([stayOf(1, 2)], { externalId: "PMS-1" });
  await expect(book([stayOf(1, 2)], { externalId: "PMS-1" })).rejects.toMatchObject(conflict("already"));
  await expect(
    api.reservations.cancel({ property, id: await deliver(revisionOf("A", 1, 2)) }),
  ).rejects.toMatchObject(conflict("belongs to model"));
  for (const role of ["viewer", "revenue"])
    await expect((await as(role)).api.reservations.cancel({ property, id })).rejects.toMatchObject({
      code: "FORBIDDEN",
    });
  const stranger = await openDesk(base);
  await expect(stranger.get(id)).rejects.toMatchObject({ code: "NOT_FOUND" });
});

test("a card number read out on the telephone is not kept", async () => {
  const { api, property, book } = await openDesk(base);
  const { id } = await book([stayOf(1, 2)], { requests: ["Charge 4111 1111 1111 1111"] });
  const { requests, notes } = await api.reservations.addNote({ property, id, text: "4111111111111111" });
  expect([requests[0], notes[0].text]).toEqual(["Charge ************1111", "************1111"]);
});

test("correcting a cancelled booking does not cancel it a second time", async () => {
  const { api, property, book, clock } = await openDesk(base);
  const { id } = await book([stayOf(5, 7)]);
  await api.reservations.cancel({ property, id });
  clock.advance(DAY_MS);
  const { timeline } = await api.reservations.change({ property, id, guestName: "Ada Exemplar" });
  const days = await api.reports.pickup({ property });

  expect(timeline.map(({ event }) => event)).toEqual(["changed", "cancelled", "booked"]);
  expect(days.filter(({ cancellations }) => cancellations)).toMatchObject([{ day: day(0), cancelled: 2 }]);
});

test("what stands against reinstating is told beforehand, and can be overridden", async () => {
  const { api, property, book, set, sold } = await openDesk(base);
  const { id } = await book([stayOf(1, 2)]);
  await api.reservations.cancel({ property, id });
  expect((await api.reservations.previewReinstating({ property, id })).reasons).toEqual([]);
  await set("DBL", 1, 1, { inventory: 0 });
  const { reasons } = await api.reservations.previewReinstating({ property, id });
  expect(reasons).toEqual(["No Double is left on 5 March 2030."]);
  await api.reservations.reinstate({ property, id, override: { why: "Our mistake", reasons } });
  expect(await sold()).toEqual([0, 1, 0, 0, 0, 0]);
});
