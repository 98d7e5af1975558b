import { expect, test } from "vitest";
import { daysBetween, nightsIn } from "@/domain/night";
import { ChannelFailure } from "@/server/channels/channel-failure";
import { extendHorizons } from "@/server/worker/housekeeping";
import { day, TODAY, testRuntime } from "@/test/hotel";
import { revisionOf } from "@/test/model-channel";
import { openSyncedHotel, update } from "@/test/synced-hotel";

const runtime = testRuntime();

async function open() {
  const failures = [];
  async function readBack(range) {
    if (failures.length) throw failures.shift();
    return nightsIn(range).flatMap((night) => {
      const offset = daysBetween(TODAY, night);
      return [null, "BAR"].map((rate) =>
        update("DBL", rate, offset, offset, { ...world.channel.shows("DBL", rate, offset) }),
      );
    });
  }
  const world = await openSyncedHotel(runtime, { horizon: 40, calendar: { readBack } });
  /** Two parts to read, and then the repairs. */
  async function work() {
    for (let run = 0; run < 3; run++) await world.link.sync();
    return (await world.link.status()).verification;
  }
  return { ...world, failures, work };
}

test("shows what was changed on the channel, and sends that alone again", async () => {
  const { api, connection, channel, work } = await open();
  channel.shows("DBL", "BAR", 35).price = 1200;
  await api.connections.verify(connection);
  expect(await work()).toMatchObject({
    running: false,
    compared: 40 * 5,
    differing: 1,
    differences: [
      {
        roomType: "DBL",
        ratePlan: "BAR",
        night: day(35),
        field: "price",
        ours: "100.00 EUR",
        theirs: "12.00 EUR",
      },
    ],
  });
  expect(channel.messages).toEqual([[update("DBL", "BAR", 35, 35, { price: 10000 })]]);
});

test("does not put a room back on sale that the channel has just sold", async () => {
  const { api, connection, channel, clock, work } = await open();
  channel.sell(revisionOf("B1", 3, 4), clock.now());
  await api.connections.verify(connection);
  await work();
  expect(channel.messages.flat()).toEqual([update("DBL", null, 3, 3, { available: 4 })]);
});

test("runs by itself in the small hours", async () => {
  const { runtime, channel, clock, work } = await open();
  channel.shows("DBL", null, 5).closed = true;
  clock.advance(14 * 3_600_000);
  await extendHorizons(runtime);
  expect(await work()).toMatchObject({ startedAt: null });
  clock.advance(3 * 3_600_000);
  expect(await work()).toMatchObject({ startedAt: `${day(1)}T03:00:00.000Z`, differing: 1 });
  expect(channel.shows("DBL", null, 5).closed).toBe(false);
});

test("still runs each night after the horizon has been shortened", async () => {
  const { api, property, runtime, clock, work } = await open();
  await api.catalog.updateProperty({ property, horizon: 30 });
  clock.advance(14 * 3_600_000);
  await extendHorizons(runtime);
  clock.advance(3 * 3_600_000);
  await extendHorizons(runtime);
  expect(await work()).toMatchObject({ startedAt: `${day(1)}T03:00:00.000Z` });
});

test("a read that fails is shown, and pauses nothing", async () => {
  const { api, connection, failures, link, work } = await open();
  failures.push(new ChannelFailure("unauthorized", "No access."));
  await api.connections.verify(connection);
  expect(await work()).toMatchObject({ running: false, error: "No access." });
  expect((await link.status()).state).toBe("active");
});
