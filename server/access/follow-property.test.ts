import { sql } from "drizzle-orm";
import { expect, onTestFinished, test } from "vitest";
import { day, openHotel, testRuntime } from "@/test/hotel";

const runtime = testRuntime();

/** Gives a function that waits for the next event. */
async function follow({ api, property }, since?: string) {
  const stream = (await api.access.follow({ property, since }))[Symbol.asyncIterator]();
  onTestFinished(async () => void (await stream.return()));
  return async () => (await stream.next()).value;
}

async function openFollowedHotel() {
  const hotel = await openHotel(runtime);
  const next = await follow(hotel);
  expect(await next()).toEqual({ topic: "ready" });
  return { ...hotel, next };
}

test("a follower is up to date until its own property changes", async () => {
  const [hotel, other] = [await openFollowedHotel(), await openFollowedHotel()];
  const mark = runtime.events.mark();
  await hotel.set("DBL", 1, 2, { closed: true });
  expect(await hotel.next()).toEqual({ topic: "calendar", from: day(1), to: day(2) });

  expect(await (await follow(hotel, mark))()).toEqual({ topic: "ready" });
  expect(await (await follow(other, mark))()).toEqual({ topic: "ready", upToDate: true });
  expect(await (await follow(hotel, runtime.events.mark()))()).toEqual({ topic: "ready", upToDate: true });
});

test("a lost connection to the database has followers read again, and ends its marks", async () => {
  const hotel = await openFollowedHotel();
  const mark = runtime.events.mark();
  await runtime.db.execute(sql`
    select pg_terminate_backend(pid) from pg_stat_activity
    where datname = current_database() and query like 'listen %'`);

  expect(await hotel.next()).toEqual({ topic: "ready" });
  expect(await (await follow(hotel, mark))()).toEqual({ topic: "ready" });
});
