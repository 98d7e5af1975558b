import { describe, expect, test } from "vitest";
import { ChannelFailure } from "@/server/channels/channel-failure";
import { day, testRuntime } from "@/test/hotel";
import { revisionOf, TIMEOUT_MS } from "@/test/model-channel";
import { openSyncedHotel } from "@/test/synced-hotel";

const runtime = testRuntime();
const timeout = () => new ChannelFailure("retry", "It did not answer.", { mayLandLate: true });

/** Answers as scripted, and then applies everything. */
function scripted() {
  const replies = [];
  async function reply(applied = {}) {
    const next = replies.shift() ?? { kind: "applied", ...applied };
    if (next instanceof Error) throw next;
    return typeof next === "function" ? next() : next;
  }
  return { replies, reply, sent: [] };
}

describe("documents", () => {
  async function open() {
    const { replies, reply, sent } = scripted();
    const documents = ({ hotel }) => [
      {
        key: "taxes",
        label: "the taxes",
        content: hotel.taxes,
        resets: ["minStayArrival"],
        send() {
          sent.push([hotel.taxes.length, world.channel.messages.length]);
          return reply();
        },
      },
    ];
    const world = await openSyncedHotel(runtime, { horizon: 20, synced: false, deliveries: { documents } });
    const { api, property } = world;
    const addTax = () =>
      api.catalog.setTaxes({ property, taxes: [{ name: "VAT", percent: 6, included: true }] });
    return { ...world, replies, sent, addTax };
  }

  test("go before the calendar, again only when they change, and have the fields that they reset sent again", async () => {
    const { channel, link, set, sent, addTax } = await open();
    await link.sync();
    await set("DBL/BAR", 1, 1, { price: "110" });
    await link.sync();
    expect(sent).toEqual([[0, 0]]);

    channel.messages.length = 0;
    await addTax();
    await link.sync();
    expect(sent).toEqual([
      [0, 0],
      [1, 0],
    ]);
    expect(channel.messages.flat().map(({ values }) => values)).toEqual(
      Array(4).fill({ minStayArrival: null }),
    );
  });

  test("one that keeps failing delays no update, and is a problem until it gets through", async () => {
    const { channel, link, set, replies, problems } = await open();
    replies.push(...Array.from({ length: 3 }, timeout));
    await link.sync();
    await set("DBL/BAR", 1, 1, { price: "110" });
    await link.sync();
    expect(channel.shows("DBL", "BAR", 1).price).toBe(11000);
    expect(await link.status()).toMatchObject({ pending: 1, error: "It did not answer." });

    await link.after(1000);
    await link.after(120_000);
    expect(await problems()).toContainEqual(expect.objectContaining({ kind: "silent-connection" }));
    await link.after(10_000);
    expect(await link.status()).toMatchObject({ pending: 0, error: null });
    expect((await problems()).map(({ kind }) => kind)).not.toContain("silent-connection");
  });

  test("a refused one waits for a change or a retry", async () => {
    const { api, connection, link, replies, sent, problems } = await open();
    replies.push({ kind: "refused", reason: "Unknown tax." });
    await link.sync();
    await link.after(600_000);
    expect(sent).toHaveLength(1);
    expect(await problems()).toContainEqual(
      expect.objectContaining({ message: "model refused the taxes: Unknown tax." }),
    );

    await api.connections.retry(connection);
    await link.sync();
    expect(await link.status()).toMatchObject({ rejected: 0, pending: 0 });
    expect((await problems()).map(({ kind }) => kind)).not.toContain("refused-update");
  });
});

describe("forwarded bookings", () => {
  async function open() {
    const { replies, reply, sent } = scripted();
    const forward = {
      wants: ({ own }) => !own,
      send({ status, details }, earlier) {
        const [{ room, rate, checkOut }] = details.stays;
        sent.push({ status, room, rate, checkOut, ...earlier });
        return reply({ memo: "PMS-1" });
      },
    };
    const world = await openSyncedHotel(runtime, { horizon: 20, deliveries: { forward } });
    const { api, property } = world;
    const stays = (to: number) => [
      { roomType: "DBL", ratePlan: "BAR", checkIn: day(2), checkOut: day(to), adults: 2 },
    ];
    const { id } = await api.reservations.create({ property, guestName: "Ada Example", stays: stays(3) });
    const extend = (to: number) => api.reservations.change({ property, id, stays: stays(to) });
    return { ...world, replies, sent, extend, reservation: { property, id } };
  }

  test("go in the channel's codes, with what it answered last time, and its own are not sent back", async () => {
    const { api, channel, clock, link, sent, reservation } = await open();
    channel.sell(revisionOf("B1", 3, 4), clock.now());
    await link.after(20_000);
    await api.reservations.cancel(reservation);
    await link.sync();
    const stay = { room: "r-DBL", rate: "BAR", checkOut: day(3) };
    expect(sent).toEqual([
      { status: "confirmed", ...stay, exists: false, memo: null, failures: 0 },
      { status: "cancelled", ...stay, exists: true, memo: "PMS-1", failures: 0 },
    ]);
    expect(await link.sync()).toEqual(new Date(clock.now().getTime() + 20_000));
  });

  test("a change made during the request follows it", async () => {
    const { link, replies, sent, extend } = await open();
    replies.push(() => extend(5).then(() => ({ kind: "applied" })));
    await link.sync();
    await link.sync();
    expect(sent.map(({ checkOut }) => checkOut)).toEqual([day(3), day(5)]);
  });

  test("after a timeout it may or may not be there, and goes once more when the first cannot land", async () => {
    const { link, replies, sent } = await open();
    replies.push(timeout());
    await link.sync();
    await link.after(1000);
    await link.after(2 * TIMEOUT_MS);
    await link.after(2 * TIMEOUT_MS);
    expect(sent.map(({ exists }) => exists)).toEqual([false, null, true]);
  });
});
