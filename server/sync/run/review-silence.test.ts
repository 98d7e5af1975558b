import { eq } from "drizzle-orm";
import { expect, test } from "vitest";
import { msg } from "@/domain/message";
import { connections } from "@/server/db/schema/connections";
import { problemOf } from "@/server/store/connection-rows";
import { raiseProblem } from "@/server/store/problems";
import { testRuntime } from "@/test/hotel";
import { openSyncedHotel } from "@/test/synced-hotel";

const base = testRuntime();

/** Both updates and polls have failed for five minutes. */
async function inOutage() {
  const hotel = await openSyncedHotel(base);
  const { set, channel, link } = hotel;
  channel.faults = Array(99).fill("down");
  channel.pollFaults = Array(99).fill("down");
  await set("DBL/BAR", 1, 1, { price: "120" });
  for (let minute = 0; minute < 5; minute++) await link.after(60_000);
  return hotel;
}

test.each([
  ["faults", "pollFaults", "is not handing over its bookings"],
  ["pollFaults", "faults", "is not taking updates"],
])("an outage is one problem, which says what still fails once the %s end", async (first, last, rest) => {
  const { channel, link, problems } = await inOutage();
  const [problem, ...others] = await problems();
  expect(others).toEqual([]);
  expect(problem).toMatchObject({ kind: "silent-connection", urgent: true });
  expect(problem.message).toContain("is neither taking updates nor handing over its bookings");

  channel[first] = [];
  await link.after(60_000);
  expect(await problems()).toMatchObject([{ id: problem.id, message: expect.stringContaining(rest) }]);

  channel[last] = [];
  await link.after(60_000);
  expect(await problems()).toEqual([]);
});

test("the second problem that an earlier release opened is closed", async () => {
  const { runtime, link, problems } = await inOutage();
  const [{ id }] = await problems();
  const [connection] = await runtime.db.select().from(connections).where(eq(connections.id, link.id));
  const second = { ...problemOf(connection, "silent-connection", "bookings"), urgent: true };
  await raiseProblem(runtime.db, { ...second, message: msg("call.failed") }, runtime.now());
  expect(await problems()).toHaveLength(2);
  await link.after(60_000);
  expect(await problems()).toMatchObject([{ id }]);
});
