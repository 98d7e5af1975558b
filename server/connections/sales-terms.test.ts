import { expect, test } from "vitest";
import { day, testRuntime } from "@/test/hotel";
import { MAPPINGS, revisionOf, TIMEOUT_MS } from "@/test/model-channel";
import { openSyncedHotel, update } from "@/test/synced-hotel";

const runtime = testRuntime();

async function open(overrides = {}) {
  const hotel = await openSyncedHotel(runtime, { horizon: 30, ...overrides });
  const { api, connection, link } = hotel;
  return {
    ...hotel,
    async change(terms) {
      await api.connections.update({ ...connection, ...terms });
      await link.sync();
    },
    /** Gives Double, Flexible its own terms. */
    async remap(terms) {
      await api.connections.setMappings({
        ...connection,
        mappings: MAPPINGS.with(0, { ...MAPPINGS[0], ...terms }),
      });
      await link.sync();
    },
  };
}

test("a connection's markup applies to every mapping but one that has its own", async () => {
  const { channel, change, remap } = await open();
  await change({ markup: { percent: 15, rounding: "end-99" } });
  expect([channel.shows("DBL", "BAR", 3).price, channel.shows("DBL", "NRF", 3).price]).toEqual([
    11499, 10399,
  ]);
  await remap({ markup: { amount: "5" } });
  expect([channel.shows("DBL", "BAR", 3).price, channel.shows("DBL", "NRF", 3).price]).toEqual([
    10500, 10399,
  ]);
});

test("prices, a markup's amount and taxes are exchanged into a currency with other decimals", async () => {
  const { api, property, connection, channel, change } = await open();
  await api.catalog.setTaxes({
    property,
    taxes: [{ name: "City", amount: "2", basis: "night", included: false }],
  });
  await change({ exchange: { currency: "jpy", rate: 162.345 }, markup: { amount: "10" } });
  // 16,234.5 rounds to 16,235, and the 10 euros to 1,623.
  expect(channel.shows("DBL", "BAR", 3).price).toBe(17858);

  const stay = { checkIn: day(3), checkOut: day(4), adults: 2, childAges: [] };
  const { currency, offers } = await api.reservations.quote({ property, ...stay, connection: connection.id });
  expect([currency, offers[0].total]).toEqual(["JPY", "18183"]);
  await expect(change({ markup: { rounding: "end-99" } })).rejects.toThrow("JPY has no decimals");
  await expect(change({ exchange: { currency: "EUR", rate: 2 } })).rejects.toThrow("own prices are in EUR");
});

test("the same figure in another currency is sent again", async () => {
  const { channel, change } = await open();
  await change({ exchange: { currency: "USD", rate: 1 } });
  expect(channel.messages.flat()).toContainEqual(
    expect.objectContaining({ values: expect.objectContaining({ price: 10000 }) }),
  );
});

test("the strictest cap and hold-back decide a room's count, in a quote too", async () => {
  const { api, property, connection, channel, set, link, change, remap } = await open();
  await set("DBL", 4, 4, { available: 2 });
  await set("DBL", 5, 5, { available: 1 });
  await change({ rules: { cap: 4, holdBack: 1 } });
  const counts = () => [3, 4, 5].map((night) => channel.shows("DBL", null, night).available);
  expect(counts()).toEqual([4, 1, 0]);
  await remap({ rules: { cap: 3 } });
  expect(counts()).toEqual([3, 1, 0]);
  expect(await link.status()).toMatchObject({ pending: 0, rules: { cap: 4, holdBack: 1 } });

  const stay = { checkIn: day(5), checkOut: day(6), adults: 2, childAges: [] };
  const { offers } = await api.reservations.quote({ property, ...stay, connection: connection.id });
  expect(offers[0].reasons).toEqual(["No Double is left on 9 March 2030."]);
});

test("dates and weekdays close a whole connection, or one mapping", async () => {
  const { channel, change, remap } = await open();
  await change({ rules: { closures: [{ from: day(0), to: day(13), weekdays: ["sat"] }] } });
  expect(channel.messages.flat().filter(({ channelRoom }) => channelRoom === "r-DBL")).toEqual([
    update("DBL", null, 5, 5, { closed: true }),
    update("DBL", null, 12, 12, { closed: true }),
  ]);
  channel.messages.length = 0;
  await remap({ rules: { closures: [{ from: day(2), to: day(3) }] } });
  expect(channel.messages.flat()).toEqual([update("DBL", "BAR", 2, 3, { closed: true })]);
  await expect(change({ rules: { closures: [{ from: day(3), to: day(2) }] } })).rejects.toThrow(
    "before the first",
  );
});

test("reservations only: bookings come in, nothing goes out, and it catches up afterwards", async () => {
  const { channel, clock, set, link, read, change } = await open();
  await change({ rules: { reservationsOnly: true } });
  await set("DBL/BAR", 3, 3, { price: "110" });
  channel.sell(revisionOf("B1", 3, 4), clock.now());
  await link.after(20_000);
  expect((await read("DBL", 3, 3)).sold).toEqual([1]);
  expect(channel.messages).toEqual([]);

  await change({ rules: null });
  expect([channel.shows("DBL", "BAR", 3).price, channel.shows("DBL", null, 3).available]).toEqual([11000, 4]);
});

test("a reservations-only mapping leaves its room's count and the other rates flowing", async () => {
  const { channel, set, link, remap } = await open();
  await remap({ rules: { reservationsOnly: true } });
  await set("DBL/BAR", 3, 3, { price: "110" });
  await set("DBL", 3, 3, { available: 2 });
  await link.sync();
  expect(channel.messages.flat()).toEqual([
    update("DBL", null, 3, 3, { available: 2 }),
    update("DBL", "NRF", 3, 3, { price: 9900 }),
  ]);
});

test("closing everything goes out from a paused connection too, and reopening spares what the calendar closed", async () => {
  const { api, property, connection, channel, set, link } = await open({ calendar: { closesRooms: false } });
  await set("DBL/BAR", 4, 4, { closed: true });
  await api.connections.pause(connection);
  await api.connections.close(connection);
  await link.sync();
  expect([channel.shows("DBL", "BAR", 29).closed, channel.shows("DBL", null, 29).available]).toEqual([
    true,
    0,
  ]);
  expect(await api.connections.health({ property })).toMatchObject([{ health: "closed" }]);

  await api.connections.reopen(connection);
  await link.sync();
  expect([3, 4].map((night) => channel.shows("DBL", "BAR", night).closed)).toEqual([false, true]);
  expect(channel.shows("DBL", null, 29).available).toBe(5);
});

test("disconnecting waits until the closure is beyond doubt, and keeps bookings and mappings", async () => {
  const { api, property, connection, channel, clock, link } = await open();
  channel.sell(revisionOf("B1", 3, 4), clock.now());
  await link.after(20_000);
  channel.faults.push("lost-reply");
  await api.connections.disconnect(connection);
  await link.sync();
  await link.after(1000);
  expect(await link.status()).toMatchObject({ state: "active", closure: "disconnecting", pending: 0 });

  await link.after(2 * TIMEOUT_MS);
  expect(channel.shows("DBL", null, 29).closed).toBe(true);
  expect(await link.status()).toMatchObject({ state: "inactive", closure: null, mappings: { length: 4 } });
  expect((await api.reservations.list({ property })).items).toHaveLength(1);
  channel.calls.length = 0;
  await link.after(60_000);
  expect(channel.calls).toEqual([]);

  await api.connections.activate(connection);
  await link.sync();
  expect(channel.shows("DBL", null, 3)).toEqual({ closed: false, available: 4 });
});

test("a channel that refuses the closure stays connected until an admin insists", async () => {
  const { api, connection, channel, link, problems } = await open();
  channel.refuses = ({ values }) => values.closed === true;
  channel.namesCells = true;
  await api.connections.disconnect(connection);
  await link.sync();
  expect(await link.status()).toMatchObject({ state: "active", closure: "disconnecting" });
  expect(await problems()).toMatchObject([{ kind: "refused-update", urgent: true }]);

  await api.connections.disconnect({ ...connection, force: true });
  expect(await link.status()).toMatchObject({ state: "inactive" });
  expect((await problems()).map(({ kind }) => kind).sort()).toEqual(["bookings-not-listed", "left-on-sale"]);
});

test("a second full sync within the channel's limit is warned of", async () => {
  const { api, connection, clock, link } = await open({ calendar: { fullSyncGapMs: 86_400_000 } });
  expect((await link.status()).fullSyncWarning).toContain("within the last 24 hours");
  clock.advance(86_400_000);
  expect((await api.connections.fullSync(connection)).warnings).toEqual([]);
  expect((await api.connections.fullSync(connection)).warnings).toHaveLength(1);
});
