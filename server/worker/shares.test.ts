import { sql } from "drizzle-orm";
import { countBy, range } from "es-toolkit";
import { expect, onTestFinished, test } from "vitest";
import { openHotel, testRuntime } from "@/test/hotel";
import { connect, modelChannel } from "@/test/model-channel";
import { workerFor } from "./shares";
import { startWorker } from "./worker";

const base = testRuntime();

const IDS = range(2000).map((index) => `00000000-0000-4000-8000-${String(index).padStart(12, "0")}`);
const sharesOf = (workers: number[]) => Object.values(countBy(IDS, (id) => workerFor(id, workers)));

test("two workers, and four, each have their part of 2,000 connections to within a tenth", () => {
  for (const workers of [
    [17, 90_210],
    [17, 90_210, 3, 2_000_000_000],
  ]) {
    const even = IDS.length / workers.length;
    expect(sharesOf(workers).map((share) => Math.abs(share - even) < even / 10)).toEqual(
      workers.map(() => true),
    );
  }
});

test("a worker that joins takes connections from the others, and none moves between those", () => {
  const moved = IDS.filter((id) => workerFor(id, [17, 90_210]) !== workerFor(id, [3, 90_210, 17]));
  expect(new Set(moved.map((id) => workerFor(id, [17, 90_210, 3])))).toEqual(new Set([3]));
});

test("running workers hand connections over as others join and leave, and each edit goes out once", async () => {
  const channels = range(12).map((index) => modelChannel(`model-${index}`));
  const hotel = await openHotel(base, { horizon: 5, connectors: channels.map(({ connector }) => connector) });
  await hotel.set("DBL/BAR", 0, 5, { price: "100" });
  for (const channel of channels) await connect(hotel, channel);

  const workers = [];
  onTestFinished(async () => void (await Promise.all(workers.map((worker) => worker.stop()))));
  async function isShared() {
    const live = await base.db.execute(sql`
      select objid::int as number from pg_locks where locktype = 'advisory' and classid = 2 and mode = 'ExclusiveLock'
        and database = (select oid from pg_database where datname = current_database())`);
    const numbers = live.map(({ number }) => number);
    const taken = await base.db.execute(sql`select connection_id as id, worker from sync_states`);
    return (
      numbers.length === workers.length && taken.every(({ id, worker }) => worker === workerFor(id, numbers))
    );
  }

  for (const [count, price] of [
    [1, 101],
    [2, 102],
    [4, 104],
    [3, 103],
  ]) {
    while (workers.length < count) workers.push(await startWorker(hotel.runtime));
    while (workers.length > count) await workers.shift().stop();
    await hotel.set("DBL/NRF", 1, 1, { price: String(price) });
    await expect.poll(isShared).toBe(true);
    await expect.poll(() => base.db.execute(sql`select from dirty_marks`)).toHaveLength(0);
    const timesSent = ({ messages }) =>
      messages.flat().filter(({ values }) => values.price === price * 100).length;
    expect(channels.map(timesSent)).toEqual(channels.map(() => 1));
  }
});
