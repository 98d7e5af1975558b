import { describe, expect, onTestFinished, test, vi } from "vitest";
import { extendHorizons, findDueConnections } from "@/server/worker/housekeeping";
import { day, testRuntime } from "@/test/hotel";
import { MAPPINGS, revisionOf, TIMEOUT_MS } from "@/test/model-channel";
import { openSyncedHotel, update } from "@/test/synced-hotel";
import { SyncRun } from "./run/sync-run";

const base = testRuntime();
const setUp = (options = {}) => openSyncedHotel(base, options);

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
    const { set, channel, link } = await setUp({
      calendar: { together: () => [["price", "minStayArrival"]] },
    });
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
    const alsoChanges = (message) =>
      message
        .filter(({ channelRate, values }) => channelRate === "BAR" && "closed" in values)
        .map((parent) => ({ ...parent, channelRate: "NRF", fields: ["closed"] }));
    const { set, channel, link } = await setUp({ calendar: { alsoChanges } });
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

  test("a mapping that is removed just as a Verify begins is still closed on the channel", async () => {
    const { api, channel, link, connection } = await setUp({ calendar: { readBack: async () => [] } });
    await api.connections.verify(connection);
    const { loadSetup } = SyncRun.prototype;
    const spy = vi.spyOn(SyncRun.prototype, "loadSetup").mockImplementationOnce(async function () {
      await api.connections.setMappings({ ...connection, mappings: MAPPINGS.slice(0, 1) });
      return loadSetup.call(this);
    });
    onTestFinished(() => spy.mockRestore());
    await link.sync();
    await link.sync();
    expect(channel.shows("DBL", "NRF", 1).closed).toBe(true);
    expect((await link.status()).mappings).toHaveLength(1);
  });

  test("a worker that has lost its lock records nothing", async () => {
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
