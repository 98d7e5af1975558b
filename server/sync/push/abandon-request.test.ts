import { expect, test } from "vitest";
import { testRuntime } from "@/test/hotel";
import { revisionOf, TIMEOUT_MS } from "@/test/model-channel";
import { openSyncedHotel } from "@/test/synced-hotel";
import { syncConnection } from "../sync-connection";

const base = testRuntime();

/** The worker stops dead once its next update has reached the channel. */
async function dieInFlight({ channel, link }) {
  const { calendar } = channel.connector;
  const { send } = calendar;
  await new Promise((died) => {
    calendar.send = (...given) => send(...given).then(() => new Promise(died));
    link.sync();
  });
  calendar.send = send;
}

test("a cell that a dead worker left in flight is unknown, so an edit back to its old value waits and goes", async () => {
  const hotel = await openSyncedHotel(base);
  const { set, channel, link } = hotel;
  await set("DBL/NRF", 1, 1, { price: "120" });
  await dieInFlight(hotel);
  await set("DBL/NRF", 1, 1, { price: null });
  expect((await link.status()).pending).toBe(1);
  await link.sync();
  expect(channel.shows("DBL", "NRF", 1).price).toBe(9000);

  channel.messages.length = 0;
  await link.after(2 * TIMEOUT_MS);
  expect(channel.messages.flat().map(({ values }) => values)).toEqual([{ price: 9000 }]);
});

test("a worker that wakes from a freeze and sends an old value has it put right", async () => {
  const { runtime, clock, set, channel, link } = await openSyncedHotel(base);
  const successor = { ...runtime };
  await set("DBL/BAR", 1, 1, { price: "120" });
  channel.meanwhile = [
    async () => {
      await set("DBL/BAR", 1, 1, { price: "140" });
      for (const wait of [30_000, 3 * TIMEOUT_MS]) {
        clock.advance(wait);
        await syncConnection(successor, link.id);
      }
    },
  ];
  await link.sync();
  expect(channel.shows("DBL", "BAR", 1).price).toBe(12_000);
  await syncConnection(successor, link.id);
  expect(channel.shows("DBL", "BAR", 1).price).toBe(14_000);
});

test("a booking that such a worker collects, and may not store, is read again by its successor", async () => {
  const { runtime, clock, read, channel, link } = await openSyncedHotel(base);
  const successor = { ...runtime };
  channel.meanwhile = [
    async () => {
      for (const wait of [30_000, 3 * TIMEOUT_MS, 20_000]) {
        clock.advance(wait);
        await syncConnection(successor, link.id);
      }
      channel.sell(revisionOf("A", 1, 2), clock.now());
    },
  ];
  await link.after(20_000);
  clock.advance(20_000);
  await syncConnection(successor, link.id);
  expect((await read("DBL", 1, 1)).sold).toEqual([1]);
});
