import { describe, expect, test } from "vitest";
import { ChannelFailure } from "@/server/channels/channel-failure";
import { day, testRuntime } from "@/test/hotel";
import { modelChannel, revisionOf } from "@/test/model-channel";
import { openSyncedHotel, update } from "@/test/synced-hotel";

const base = testRuntime();
const setUp = (options = {}) => openSyncedHotel(base, options);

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
    const { send } = channel.connector.calendar;
    channel.connector.calendar.send = (message, via) =>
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

  test("the problem leads to the rate that a refused derived price comes from", async () => {
    const { set, channel, link, problems } = await setUp();
    channel.refuses = ({ values }) => values.price === 4500;
    await set("DBL/BAR", 5, 5, { price: "50" });
    await link.sync();
    expect(await problems()).toMatchObject([
      {
        message:
          'model refused "Price" for Double, Saver on 9 March 2030: Not allowed. The value comes from Double, Flexible.',
        ratePlan: "BAR",
        from: day(5),
      },
    ]);

    await set("DBL/NRF", 4, 4, { price: "45" });
    await link.sync();
    expect(await problems()).toMatchObject([{ ratePlan: "NRF", from: day(4) }]);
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
