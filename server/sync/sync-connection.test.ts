import { describe, expect, test } from "vitest";
import { ChannelFailure } from "@/server/channels/channel-failure";
import { day, openHotel, testRuntime } from "@/test/hotel";
import { connect, MAPPINGS, modelChannel, revisionOf, TIMEOUT_MS } from "@/test/model-channel";
import { extendHorizons, findDueConnections } from "./housekeeping";

const base = testRuntime();

/** A hotel whose Double sells at 100, on a model channel. Unless `synced` is false, the channel is up to date. */
async function setUp({ synced = true, horizon = 90, ...overrides } = {}) {
  const channel = modelChannel("model", overrides);
  const hotel = await openHotel(base, { horizon, connectors: [channel.connector] });
  await hotel.set("DBL/BAR", 0, 100, { price: "100" });
  const link = await connect(hotel, channel);
  if (synced) {
    await link.sync();
    channel.messages.length = 0;
    channel.calls.length = 0;
  }
  const { api, property } = hotel;
  const problems = async () => (await api.problems.list({ property })).items;
  return { ...hotel, channel, link, problems, connection: { property, id: link.id } };
}

const update = (room, rate, from, to, values) => ({
  channelRoom: `r-${room}`,
  channelRate: rate,
  from: day(from),
  to: day(to),
  values,
});

describe("what is sent", () => {
  test("changed fields only, with equal nights merged, derived plans included", async () => {
    const { set, channel, link } = await setUp();
    await set("DBL/BAR", 3, 5, { price: "120", closed: false });
    expect((await link.status()).pending).toBe(6);
    await link.sync();
    expect(channel.messages).toEqual([
      [update("DBL", "BAR", 3, 5, { price: 12_000 }), update("DBL", "NRF", 3, 5, { price: 10_800 })],
    ]);
    expect((await link.status()).pending).toBe(0);
  });

  test("a cleared restriction goes as cleared, and a cleared price closes the night", async () => {
    const { set, channel, link } = await setUp();
    await set("DBL/NRF", 1, 1, { minStayArrival: 3 });
    await link.sync();
    await set("DBL/NRF", 1, 1, { minStayArrival: null });
    await set("DBL/BAR", 2, 2, { price: null });
    await link.sync();
    expect(channel.messages[1]).toEqual([
      update("DBL", "BAR", 2, 2, { closed: true }),
      update("DBL", "NRF", 1, 1, { minStayArrival: null }),
      update("DBL", "NRF", 2, 2, { closed: true }),
    ]);
  });

  test("fields that travel together are sent whole", async () => {
    const { set, channel, link } = await setUp({ together: () => [["price", "minStayArrival"]] });
    await set("DBL/NRF", 1, 1, { minStayArrival: 2 });
    await link.sync();
    expect(channel.messages).toEqual([[update("DBL", "NRF", 1, 1, { price: 9000, minStayArrival: 2 })]]);
  });

  test("a mapping's markup is rounded once, after the derivation", async () => {
    const { api, channel, link, connection } = await setUp();
    const mappings = MAPPINGS.map((mapping) => ({
      ...mapping,
      markup: { percent: 15, rounding: "up-1" as const },
    }));
    await api.connections.setMappings({ ...connection, mappings });
    await link.sync();
    expect([channel.shows("DBL", "BAR", 0).price, channel.shows("DBL", "NRF", 0).price]).toEqual([
      11_500, 10_400,
    ]);
  });

  test("a quiet day sends the horizon's new night and nothing else", async () => {
    const { runtime, clock, channel, link } = await setUp();
    clock.advance(13.9 * 3_600_000);
    await extendHorizons(runtime);
    await link.sync();
    expect(channel.messages).toEqual([]);

    clock.advance(0.2 * 3_600_000);
    await extendHorizons(runtime);
    await link.sync();
    expect(channel.messages.flat().map(({ from, to }) => [from, to])).toEqual(
      Array(6).fill([day(90), day(90)]),
    );
  });

  test("a closure overtakes the rest of a full sync", async () => {
    const { set, channel, link } = await setUp({ synced: false, horizon: 100 });
    channel.meanwhile = [async () => {}, () => set("DBL/BAR", 95, 95, { closed: true })];
    await link.sync();
    expect(channel.messages.map(([first]) => first.from.slice(0, 7))).toEqual([
      "2030-03",
      "2030-06",
      "2030-04",
      "2030-05",
    ]);
    expect(channel.shows("DBL", "BAR", 95).closed).toBe(true);
  });

  test("cells that a message changes on the channel's side are sent again", async () => {
    const unsettles = (message) =>
      message
        .filter(({ channelRate, values }) => channelRate === "BAR" && "closed" in values)
        .map((parent) => ({ ...parent, channelRate: "NRF", fields: ["closed"] }));
    const { set, channel, link } = await setUp({ unsettles });
    await set("DBL/NRF", 1, 1, { closed: true });
    await set("DBL/BAR", 1, 1, { closed: true });
    await link.sync();
    channel.messages.length = 0;
    await set("DBL/BAR", 1, 1, { closed: false });
    await link.sync();
    expect(channel.messages).toEqual([
      [update("DBL", "BAR", 1, 1, { closed: false })],
      [update("DBL", "NRF", 1, 1, { closed: true })],
    ]);
  });

  test("a retired rate plan and a removed mapping are closed on the channel first", async () => {
    const { api, property, channel, link, connection } = await setUp();
    await api.catalog.updateRatePlan({ property, ratePlan: "NRF", retired: true });
    await api.connections.setMappings({
      ...connection,
      mappings: MAPPINGS.filter(({ roomType }) => roomType === "DBL"),
    });
    expect((await link.status()).mappings.filter(({ closing }) => closing)).toHaveLength(2);
    await link.sync();
    expect(channel.shows("DBL", "NRF", 89).closed).toBe(true);
    expect(channel.shows("DBL", "BAR", 89).closed).toBe(false);
    expect(channel.shows("SGL", null, 89).available).toBe(0);
    expect((await link.status()).mappings.map(({ roomType }) => roomType)).toEqual(["DBL", "DBL"]);
  });

  test("a paused connection sends nothing, still collects bookings, and catches up when resumed", async () => {
    const { api, set, read, clock, channel, link, connection } = await setUp();
    await api.connections.pause(connection);
    await set("DBL/BAR", 1, 1, { price: "110" });
    channel.sell(revisionOf("A", 1, 2), clock.now());
    await link.after(20_000);
    expect(channel.calls).toEqual(["poll"]);
    expect((await read("DBL", 1, 1)).sold).toEqual([1]);
    await api.connections.activate(connection);
    await link.sync();
    expect(channel.shows("DBL", "BAR", 1).price).toBe(11_000);
  });
});

describe("when a request fails", () => {
  test("ten edits during an outage become one message", async () => {
    const { set, channel, link } = await setUp();
    channel.faults = ["down"];
    for (let price = 101; price <= 110; price++) {
      await set("DBL/NRF", 1, 1, { price: String(price) });
      await link.sync();
    }
    expect(await link.status()).toMatchObject({ pending: 1, error: "It refused the connection." });
    await link.after(1000);
    expect(channel.messages.slice(1)).toEqual([[update("DBL", "NRF", 1, 1, { price: 11_000 })]]);
    expect(await link.status()).toMatchObject({ pending: 0, error: null });
  });

  test("an edit back to the old value still goes out after a lost reply", async () => {
    const { set, channel, link } = await setUp();
    channel.faults = ["lost-reply"];
    await set("DBL/BAR", 1, 1, { price: "120" });
    await link.sync();
    await set("DBL/BAR", 1, 1, { price: "100" });
    await link.after(1000);
    expect(channel.shows("DBL", "BAR", 1).price).toBe(10_000);
  });

  test("an abandoned request that lands late is overwritten once it no longer can", async () => {
    const { set, channel, link } = await setUp();
    channel.faults = ["lands-late"];
    await set("DBL/BAR", 1, 1, { price: "120" });
    await link.sync();
    await set("DBL/BAR", 1, 1, { price: "140" });
    await link.after(1000);
    channel.landLate();
    expect(channel.shows("DBL", "BAR", 1).price).toBe(12_000);
    await link.after(2 * TIMEOUT_MS);
    expect(channel.shows("DBL", "BAR", 1).price).toBe(14_000);
  });

  test("a reply does not clear an edit made while it was under way", async () => {
    const { set, channel, link } = await setUp();
    await set("DBL/BAR", 1, 1, { price: "120" });
    channel.meanwhile = [() => set("DBL/BAR", 1, 1, { price: "100" })];
    await link.sync();
    expect(channel.shows("DBL", "BAR", 1).price).toBe(10_000);
  });

  test("a removed mapping stays until an abandoned opening can no longer land", async () => {
    const { api, set, channel, link, connection } = await setUp();
    await set("DBL/NRF", 1, 1, { closed: true });
    await link.sync();
    channel.faults = ["lands-late"];
    await set("DBL/NRF", 1, 1, { closed: false });
    await link.sync();
    await api.connections.setMappings({ ...connection, mappings: MAPPINGS.slice(0, 1) });
    await link.after(1000);
    channel.landLate();
    await link.after(2 * TIMEOUT_MS);
    expect(channel.shows("DBL", "NRF", 1).closed).toBe(true);
    expect((await link.status()).mappings).toHaveLength(1);
  });

  test("a worker that has lost its turn records nothing", async () => {
    const { set, channel, link } = await setUp();
    await set("DBL/BAR", 1, 1, { price: "120" });
    channel.meanwhile = [() => set("DBL/BAR", 1, 1, { price: "140" }).then(link.sync)];
    expect(await link.sync()).toBeNull();
    expect(channel.shows("DBL", "BAR", 1).price).toBe(12_000);
    await link.after(2 * TIMEOUT_MS);
    expect(channel.shows("DBL", "BAR", 1).price).toBe(14_000);
  });

  test("Retry-After holds back updates and polls, and the sweep waits for it", async () => {
    const { runtime, clock, set, channel, link } = await setUp();
    channel.faults = ["rate-limit"];
    await set("DBL/BAR", 1, 1, { price: "120" });
    expect(await link.sync()).toEqual(new Date(clock.now().getTime() + 45_000));
    await link.after(44_000);
    expect(channel.calls).toEqual(["send"]);
    expect(await findDueConnections(runtime)).not.toContain(link.id);
    clock.advance(1000);
    expect(await findDueConnections(runtime)).toContain(link.id);
  });

  test("a channel's rate limit spaces the messages", async () => {
    const { set, channel, link } = await setUp({
      horizon: 10,
      limits: { horizon: 750, timeoutMs: TIMEOUT_MS, minGapMs: 6000 },
    });
    await set("DBL/BAR", 1, 1, { price: "120" });
    await link.after(5999);
    expect(channel.messages).toHaveLength(0);
    await link.after(1);
    expect(channel.messages).toHaveLength(1);
  });

  test("it never gives up, and a long silence is a problem until it ends", async () => {
    const { set, channel, link, problems } = await setUp();
    channel.faults = Array(40).fill("down");
    await set("DBL/BAR", 1, 1, { price: "120" });
    await link.sync();
    expect(await problems()).toEqual([]);
    while (channel.faults.length) await link.after(60_000);
    expect(await problems()).toMatchObject([{ kind: "silent-connection", urgent: true }]);
    await link.after(60_000);
    expect(channel.shows("DBL", "BAR", 1).price).toBe(12_000);
    expect(await problems()).toEqual([]);
  });

  test("bad credentials pause the connection, and new ones resume it", async () => {
    const { api, set, channel, link, problems, connection } = await setUp();
    channel.faults = ["unauthorized"];
    await set("DBL/BAR", 1, 1, { price: "120" });
    await link.sync();
    expect(await link.after(60_000)).toBeNull();
    expect(channel.calls).toEqual(["send"]);
    expect(await link.status()).toMatchObject({
      state: "paused",
      pausedBecause: "Wrong password.",
      pending: 2,
    });
    expect(await problems()).toMatchObject([{ kind: "paused-connection" }]);

    await api.connections.update({ ...connection, credentials: { password: "better" } });
    await link.sync();
    expect(await link.status()).toMatchObject({ state: "active", pending: 0 });
    expect(await problems()).toEqual([]);
  });
});

describe("when a channel refuses", () => {
  const coversDay5 = ({ from, to }) => from <= day(5) && day(5) <= to;

  test("a message is split until all but the bad cell gets through", async () => {
    const { api, property, set, channel, link, problems } = await setUp();
    channel.refuses = (sent) =>
      sent.channelRate === "BAR" && sent.values.price !== undefined && coversDay5(sent);
    await set("DBL/BAR", 0, 20, { price: "120", minStayArrival: 2 });
    await link.sync();

    expect([4, 5, 6].map((night) => channel.shows("DBL", "BAR", night).price)).toEqual([
      12_000, 10_000, 12_000,
    ]);
    expect(channel.shows("DBL", "BAR", 5).minStayArrival).toBe(2);
    expect(await link.status()).toMatchObject({ pending: 0, rejected: 1 });
    expect(
      await api.calendar.inspect({ property, roomType: "DBL", ratePlan: "BAR", night: day(5) }),
    ).toMatchObject([{ refused: [{ field: "price", reason: "Not allowed." }] }]);
    const { rates } = await api.calendar.syncStatus({ property, from: day(0), to: day(30) });
    expect(Object.values(rates)).toEqual([{ [day(5)]: { price: "refused" } }]);
    expect(await problems()).toMatchObject([
      {
        kind: "refused-update",
        urgent: false,
        message: 'model refused "Price" for Double, Flexible on 9 March 2030: Not allowed.',
      },
    ]);
  });

  test("a refused cell waits for its next edit", async () => {
    const { set, channel, link, problems } = await setUp();
    channel.refuses = ({ values }) => values.price === 13_000;
    await set("DBL/NRF", 5, 5, { price: "130" });
    await link.sync();
    await set("DBL/NRF", 4, 4, { price: "95" });
    await link.after(3_600_000);
    expect(channel.messages.flat().filter(coversDay5)).toHaveLength(1);

    await set("DBL/NRF", 5, 5, { price: null });
    expect(await link.status()).toMatchObject({ pending: 1, rejected: 0 });
    await link.sync();
    expect(channel.messages.at(-1)).toEqual([update("DBL", "NRF", 5, 5, { price: 9000 })]);
    expect(await problems()).toEqual([]);
  });

  test("a night is not opened at its old price when the new one is refused", async () => {
    const { set, channel, link } = await setUp();
    await set("DBL/NRF", 5, 6, { price: "12", closed: true });
    await link.sync();
    channel.refuses = (sent) => sent.values.price === 120_000 && coversDay5(sent);
    await set("DBL/NRF", 5, 6, { price: "1200", closed: false });
    await link.sync();
    expect([5, 6].map((night) => channel.shows("DBL", "NRF", night))).toMatchObject([
      { price: 1200, closed: true },
      { price: 120_000, closed: false },
    ]);
    expect((await link.status()).refusals.map(({ field }) => field).sort()).toEqual(["closed", "price"]);

    await set("DBL/NRF", 5, 5, { price: "120" });
    await link.sync();
    expect(channel.shows("DBL", "NRF", 5)).toMatchObject({ price: 12_000, closed: false });
  });

  test("a message on which the channel keeps failing does not block a closure in another", async () => {
    const { set, channel, link } = await setUp();
    const { send } = channel.connector;
    channel.connector.send = (message, via) =>
      message.some(coversDay5) ? Promise.reject(new ChannelFailure("retry", "Oops.")) : send(message, via);
    await set("DBL/BAR", 5, 5, { closed: true });
    await set("DBL/BAR", 40, 40, { closed: true });
    for (let attempt = 0; attempt < 3; attempt++) await link.after(10_000);
    expect(channel.shows("DBL", "BAR", 40).closed).toBe(true);
  });

  test("a rate that is refused by name costs a few messages, not one for each night", async () => {
    const { channel, link } = await setUp({ synced: false, horizon: 28 });
    channel.namesCells = true;
    channel.refuses = ({ channelRoom, channelRate }) => channelRoom === "r-DBL" && channelRate === "NRF";
    await link.sync();
    expect(await link.status()).toMatchObject({ pending: 0, rejected: 28 * 3 });
    expect(channel.messages.length).toBeLessThan(6);
  });

  test("a refused closure is urgent", async () => {
    const { set, channel, link, problems } = await setUp();
    channel.refuses = ({ values }) => values.closed === true;
    await set("DBL/NRF", 5, 5, { closed: true });
    await link.sync();
    expect(await problems()).toMatchObject([
      { kind: "refused-update", urgent: true, roomType: "DBL", from: day(5) },
    ]);
  });
});

describe("bookings and counts", () => {
  test("the count goes out again after a cancellation, though ours is as it was (the channel reopened a room)", async () => {
    const { set, clock, channel, link } = await setUp();
    await set("DBL", 1, 1, { inventory: 0 });
    channel.sell(revisionOf("A", 1, 2), clock.now());
    await link.after(20_000);
    channel.sell(revisionOf("A", 1, 2, { kind: "cancelled", stays: [] }), clock.now());
    expect(channel.shows("DBL", null, 1).available).toBe(1);
    await link.after(20_000);
    expect(channel.shows("DBL", null, 1).available).toBe(0);
  });

  test("a booking made and moved between two polls does not leave a room too many on its first nights", async () => {
    const { set, clock, channel, link } = await setUp();
    await link.after(20_000);
    channel.sell(revisionOf("A", 1, 2), clock.now());
    await set("DBL", 1, 1, { inventory: 2 });
    channel.pollFaults = ["down"];
    await link.sync();
    channel.sell(revisionOf("A", 8, 9, { kind: "modified" }), clock.now());
    expect(channel.shows("DBL", null, 1).available).toBe(3);
    await link.after(20_000);
    expect(channel.shows("DBL", null, 1).available).toBe(2);
  });

  test("bookings are collected before availability is raised, and just after it is lowered", async () => {
    const { set, clock, channel, link } = await setUp();
    await set("DBL", 1, 1, { inventory: 2 });
    await link.sync();
    expect(channel.calls).toEqual(["send", "poll"]);

    channel.sell(revisionOf("A", 1, 2), clock.now());
    await set("DBL", 1, 1, { inventory: 4 });
    await link.sync();
    expect(channel.calls).toEqual(["send", "poll", "poll", "send"]);
    expect(channel.messages[1]).toEqual([update("DBL", null, 1, 1, { available: 3 })]);
  });

  test.each(["lost-reply", "lands-late"] as const)(
    "a booking taken by a poll with a %s is read again",
    async (fault) => {
      const { read, clock, channel, link } = await setUp();
      channel.pollFaults = [fault];
      if (fault === "lost-reply") channel.sell(revisionOf("A", 1, 2), clock.now());
      await link.after(20_000);
      await link.after(20_000);
      if (fault === "lands-late") channel.sell(revisionOf("A", 1, 2), clock.now());
      channel.landLate();
      await link.after(20_000);
      expect((await read("DBL", 1, 1)).sold).toEqual([1]);
    },
  );

  test("activation counts the bookings that the channel holds before it sends anything", async () => {
    const failures = [new ChannelFailure("retry", "Not now.")];
    const list = async () => {
      if (failures.length) throw failures.pop();
      return JSON.stringify([revisionOf("A", 1, 2, { partial: true })]);
    };
    const { reservations } = modelChannel("other").connector;
    const { channel, link } = await setUp({ synced: false, reservations: { ...reservations, list } });
    await link.sync();
    expect(channel.messages).toEqual([]);
    await link.after(1000);
    expect(channel.messages[0]).toContainEqual(update("DBL", null, 1, 1, { available: 4, closed: false }));
  });
});
