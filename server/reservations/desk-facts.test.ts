import { expect, test } from "vitest";
import { openDesk, stayOf } from "@/test/desk";
import { day, testRuntime } from "@/test/hotel";
import { revisionOf } from "@/test/model-channel";
import { exportReservations } from "./files/export-reservations";
import { importReservations } from "./files/import-reservations";

const base = testRuntime();
const CARD = { balance: 24_000, currency: "EUR", chargeableFrom: day(1), expiresOn: day(40) };

test("a poorer change keeps what the channel said before, in whichever order they come", async () => {
  const { deliver, get } = await openDesk(base);
  const first = revisionOf("A", 1, 3, {
    sequence: 1,
    collectedBy: "hotel",
    prepaid: 4000,
    arrivalTime: "18:00",
  });
  first.stays[0].meals = "half-board";
  await deliver(revisionOf("A", 1, 4, { sequence: 2, kind: "modified", total: 36_000 }));
  const id = await deliver(first);
  expect(await get(id)).toMatchObject({
    prepaid: "40.00",
    toCollect: "320.00",
    arrivalTime: "18:00",
    stays: [{ meals: "half-board" }],
  });

  await deliver(
    revisionOf("A", 1, 4, {
      sequence: 3,
      kind: "modified",
      rate: "NRF",
      currency: "GBP",
      collectedBy: "channel",
    }),
  );
  expect(await get(id)).toMatchObject({ prepaid: null, toCollect: "0.00", stays: [{ bookedMeals: null }] });
});

test("a deposit in another currency than the booking now has leaves the amount unknown", async () => {
  const { deliver, get } = await openDesk(base);
  const id = await deliver(revisionOf("A", 1, 3, { sequence: 1, collectedBy: "hotel", prepaid: 4000 }));
  await deliver(
    revisionOf("A", 1, 3, { sequence: 2, kind: "modified", currency: "GBP", collectedBy: "hotel" }),
  );
  expect(await get(id)).toMatchObject({ currency: "GBP", prepaid: null, toCollect: null });
});

test("a card goes when the hotel is to collect after all, and the timeline says so", async () => {
  const { deliver, get } = await openDesk(base);
  const card = { brand: "Visa", lastFour: "4444" };
  const id = await deliver(revisionOf("A", 1, 3, { collectedBy: "channel", virtualCard: CARD, card }));
  // The same card, sent as a plain guarantee, is still the virtual one.
  await deliver(revisionOf("A", 1, 3, { kind: "modified", collectedBy: "hotel", card }));
  expect(await get(id)).toMatchObject({ virtualCard: { balance: "240.00" }, toCollect: "0.00" });
  await deliver(
    revisionOf("A", 1, 3, { kind: "modified", collectedBy: "hotel", card: { ...card, lastFour: "1111" } }),
  );
  const booking = await get(id);
  expect(booking).toMatchObject({ virtualCard: null, cardCharge: null, toCollect: "240.00" });
  expect(booking.timeline[0].changes).toContainEqual(
    expect.objectContaining({ what: "Virtual card’s balance", before: "240.00 EUR", after: null }),
  );
});

test("a channel or a file that lists no taxes is pointed out where the hotel has one on top", async () => {
  const { api, property, deliver, get, book, list, caller } = await openDesk(base);
  const id = await deliver(revisionOf("A", 1, 3, { collectedBy: "channel" }));
  expect((await get(id)).taxesUnstated).toBe(false);
  await api.catalog.setTaxes({
    property,
    taxes: [{ name: "City tax", amount: "2", basis: "guest-night", included: false }],
  });
  expect(await get(id)).toMatchObject({ toCollect: "0.00", taxesUnstated: true });
  // Two rooms for two nights at 100, and four guests at 2 a night.
  const own = await book([stayOf(5, 7), stayOf(5, 7)], { guestName: "Bo Sample" });
  expect(own).toMatchObject({ toCollect: "416.00", taxesUnstated: false });

  const csv = `Reference,Room type,Check-in,Nights,Total,Collected by\nFILE,DBL,${day(9)},2,200,hotel`;
  await importReservations(caller, { property }, Buffer.from(csv));
  expect(await list({ search: "FILE" })).toMatchObject([{ toCollect: "200.00", taxesUnstated: true }]);
});

test("the desk enters, keeps, corrects and clears them on its own bookings", async () => {
  const { api, property, book } = await openDesk(base);
  const { id, ...made } = await book([stayOf(1, 3)], {
    prepaid: "150",
    arrivalTime: "22:00",
    meals: "breakfast",
  });
  expect(made).toMatchObject({ toCollect: "50.00", arrivalTime: "22:00", stays: [{ meals: "breakfast" }] });
  const change = (input) => api.reservations.change({ property, id, ...input });

  expect(await change({ stays: [stayOf(1, 2)], prepaid: "150" })).toMatchObject({
    toCollect: "-50.00",
    arrivalTime: "22:00",
    stays: [{ meals: "breakfast" }],
  });
  const cleared = await change({ prepaid: null, arrivalTime: null, meals: null });
  expect(cleared).toMatchObject({ toCollect: "100.00", arrivalTime: null, stays: [{ meals: "room-only" }] });
  expect((await change({ prepaid: null, virtualCard: null })).version).toBe(cleared.version);

  await expect(change({ prepaid: "1000" })).rejects.toThrow("more than the booking costs, 100.00 EUR");
  await expect(change({ prepaid: "-1" })).rejects.toThrow("cannot be negative");
  await expect(change({ virtualCard: { chargeableFrom: day(2), expiresOn: day(1) } })).rejects.toThrow(
    "cannot expire",
  );
  expect(await change({ virtualCard: { balance: "16000", currency: "jpy" } })).toMatchObject({
    collectedBy: "channel",
    toCollect: "0.00",
    virtualCard: { balance: "16000", currency: "JPY" },
  });
  await expect(change({ collectedBy: "hotel" })).rejects.toThrow("Remove the card first");
  expect(await change({ collectedBy: "hotel", virtualCard: null })).toMatchObject({ toCollect: "100.00" });
});

test.each(["csv", "xlsx"])(
  "the %s export changes nothing here, and carries them to another hotel",
  async (format) => {
    const [here, there] = [await openDesk(base), await openDesk(base)];
    await here.book([stayOf(1, 3), stayOf(1, 2)], {
      externalId: "ONE",
      prepaid: "75.50",
      arrivalTime: "09:00",
      meals: "half-board",
    });
    const virtualCard = { balance: "32000", currency: "JPY", chargeableFrom: day(4), expiresOn: day(9) };
    await here.book([stayOf(4, 6)], { externalId: "TWO", guestName: "Bo Sample", virtualCard });
    const { bytes } = await exportReservations(here.caller, { property: here.property, format });
    const file = Buffer.from(bytes).toString("base64");
    if (format === "csv")
      expect(Buffer.from(bytes).toString()).toContain(
        "Cancelled on,Prepaid,Arrival time,Booked meals,Virtual card balance,Virtual card currency,",
      );

    const before = await here.list();
    expect(await here.api.reservations.import({ property: here.property, file })).toMatchObject({
      warnings: [],
    });
    expect(await here.list()).toEqual(before);
    await there.api.reservations.import({ property: there.property, file });
    expect((await there.list({ externalId: "ONE" }))[0]).toMatchObject({
      toCollect: "224.50",
      arrivalTime: "09:00",
      stays: [{ meals: "half-board" }, { meals: "half-board" }],
    });
    expect((await there.list({ externalId: "TWO" }))[0]).toMatchObject({ virtualCard, toCollect: "0.00" });
  },
);

test("the front desk sells what the calendar offers, and no more", async () => {
  const { as, property, book, set } = await openDesk(base);
  const { reservations } = (await as("desk")).api;
  const booking = { property, guestName: "Bo Sample" };
  const override = { why: "A regular" };
  const forbidden = { code: "FORBIDDEN" };

  const { id, total } = await reservations.create({ ...booking, stays: [stayOf(1, 3)] });
  expect(total).toBe("200.00");
  const cheap = [stayOf(1, 3, { nightlyPrice: "12" })];
  await expect(reservations.create({ ...booking, stays: cheap, override })).rejects.toMatchObject(forbidden);
  await expect(reservations.change({ property, id, stays: cheap, override })).rejects.toMatchObject(
    forbidden,
  );
  await expect(reservations.preview({ property, stays: cheap })).rejects.toMatchObject(forbidden);
  await expect(reservations.move({ property, id, roomType: "SGL", override })).rejects.toMatchObject(
    forbidden,
  );
  await set("DBL", 8, 8, { closed: true });
  await expect(reservations.create({ ...booking, stays: [stayOf(8, 9)], override })).rejects.toMatchObject(
    forbidden,
  );
  await reservations.cancel({ property, id });
  await expect(reservations.reinstate({ property, id, override })).rejects.toMatchObject(forbidden);
  expect((await reservations.reinstate({ property, id })).status).toBe("confirmed");

  // A manager's price stays on its nights, and an added night costs what the calendar says.
  const special = await book([stayOf(4, 5, { nightlyPrice: "70" })], { override });
  expect((await reservations.change({ property, id: special.id, stays: [stayOf(4, 6)] })).total).toBe(
    "170.00",
  );
});
