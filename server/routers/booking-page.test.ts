import { sql } from "drizzle-orm";
import { expect, test } from "vitest";
import { syncConnection } from "@/server/sync/sync-connection";
import { reviewLateClosures } from "@/server/worker/late-closures";
import { openBookingPage, SINGLE, stay } from "@/test/booking-page";
import { day, openHotel, testRuntime } from "@/test/hotel";

// The booking page as one channel among the others.

const base = testRuntime();

test("it starts with every room rate, and gains a new room type in the plans that it sells", async () => {
  const { api, property } = await openHotel(base);
  const { id } = await api.connections.create({ property, channel: "direct" });
  const read = async () => (await api.connections.get({ property, id })).mappings;
  const sold = async () => (await read()).map(({ roomType, ratePlan }) => `${roomType}/${ratePlan}`).sort();
  expect(await sold()).toEqual(["DBL/BAR", "DBL/NRF", "SGL/BAR", "SGL/NRF"]);

  const mappings = (await read()).flatMap(({ closing, ...one }) => (one.ratePlan === "BAR" ? one : []));
  await api.connections.setMappings({ property, id, mappings });
  await api.catalog.createRoomType({ property, code: "STE", name: "Suite", units: 1, maxAdults: 2 });
  for (const ratePlan of ["BAR", "NRF"])
    await api.catalog.updateRatePlan({ property, ratePlan, roomTypes: ["DBL", "SGL", "STE"] });
  expect(await sold()).toEqual(["DBL/BAR", "SGL/BAR", "STE/BAR"]);
});

test("a new plan goes on it only by choice, and then in the room types that it sells", async () => {
  const { api, property, connection: id, mappings } = await openBookingPage(base);
  const sold = async () =>
    (await api.connections.get({ property, id })).mappings
      .flatMap(({ roomType, ratePlan, closing }) => (closing ? [] : `${roomType}/${ratePlan}`))
      .sort();
  const addPlan = (code: string, roomTypes: string[], more = {}) =>
    api.catalog.createRatePlan({ property, code, name: code, roomTypes, ...more });
  await api.connections.setMappings({ property, id, mappings: mappings.slice(0, 1) });
  await api.catalog.createRoomType({ property, code: "STE", name: "Suite", units: 1, maxAdults: 2 });

  await addPlan("STAFF", ["STE"]);
  await api.catalog.updateRatePlan({ property, ratePlan: "STAFF", roomTypes: ["DBL", "STE"] });
  await addPlan("TRIED", ["DBL"], { onBookingPage: true, dryRun: true });
  expect(await sold()).toEqual(["DBL/BAR"]);

  // The single was unticked. The suite never was, though its only plan so far is off the page.
  await addPlan("HB", ["DBL", "SGL", "STE"], { onBookingPage: true });
  expect(await sold()).toEqual(["DBL/BAR", "DBL/HB", "STE/HB"]);
});

test("it is up to date at once, without waiting for the worker", async () => {
  const { api, property, connection: id, set } = await openBookingPage(base);
  await set("DBL/BAR", 1, 1, { price: "110" });
  expect(await api.connections.get({ property, id })).toMatchObject({ health: "up-to-date", pending: 0 });
});

test("the worker has nothing to send it, finds no closure late, and lets it close and disconnect", async () => {
  const {
    api,
    property,
    runtime,
    connection: id,
    mappings,
    set,
    guest,
    problems,
  } = await openBookingPage(base);
  const synced = () => syncConnection(runtime, id).then(() => api.connections.get({ property, id }));
  await set("DBL", 1, 1, { closed: true });
  await runtime.db.execute(
    sql`update dirty_marks set created_at = now() - interval '1 hour' where connection_id = ${id}`,
  );
  await reviewLateClosures(runtime);
  await api.connections.setMappings({ property, id, mappings: mappings.slice(1) });
  expect(await synced()).toMatchObject({
    health: "up-to-date",
    pending: 0,
    losses: [],
    mappings: { length: 3 },
  });
  expect((await api.connections.log({ property, id })).items).toEqual([]);

  await api.connections.close({ property, id });
  expect([(await synced()).health, (await guest().search()).hotel.isClosed]).toEqual(["closed", true]);
  await api.connections.disconnect({ property, id });
  expect((await synced()).state).toBe("inactive");
  await api.connections.activate({ property, id });
  await api.connections.disconnect({ property, id, force: true });
  await expect(guest().search()).rejects.toThrow("no booking page");
  expect((await problems()).filter(({ connectionId }) => connectionId === id)).toEqual([]);
});

test("the calendar and the price checker show what its guests are asked", async () => {
  const { api, property, connection: id, guest } = await openBookingPage(base, { markup: { percent: 10 } });
  const row = { roomType: "DBL", ratePlan: "BAR" };
  const edits = [{ ...row, connection: id, from: day(11), to: day(11), set: { price: "95" } }];
  await api.calendar.applyChange({ property, edits });
  const shown = async (night: number) =>
    (await api.calendar.inspect({ property, ...row, night: day(night) }))[0];
  expect([await shown(10), await shown(11)]).toMatchObject([
    { values: { price: 11_000, closed: false }, waiting: [] },
    { values: { price: 9_500 } },
  ]);

  const { items } = await api.reservations.quoteChannels({
    property,
    checkIn: day(10),
    checkOut: day(12),
    adults: 2,
  });
  expect(items[0].offers[0]).toMatchObject({ ...row, bookable: true, total: "205.00", effect: null });
  expect((await guest().review()).draft.bill.total).toBe("€205.00");
});

test("a stay that the desk moves keeps its price, and its guest sees the new room", async () => {
  const { api, property, guest, reservations } = await openBookingPage(base);
  const { link } = await guest().book(stay(SINGLE));
  const [{ id, source }] = await reservations();
  const moved = await api.reservations.move({ property, id, roomType: "DBL" });
  expect([source, moved.total, moved.stays[0].roomType]).toEqual(["Direct", "120.00", "DBL"]);
  expect((await guest().open(link)).booking.bill.rooms[0].name).toContain("Double");
});
