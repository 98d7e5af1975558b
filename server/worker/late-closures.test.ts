import { sql } from "drizzle-orm";
import { expect, test } from "vitest";
import { day, testRuntime } from "@/test/hotel";
import { openSyncedHotel } from "@/test/synced-hotel";
import { reviewLateClosures } from "./late-closures";

const base = testRuntime();

async function open() {
  const hotel = await openSyncedHotel(base);
  /** A mark is dated by the database's clock. */
  async function problemsAfter(seconds: number) {
    await base.db.execute(sql`
      update dirty_marks set created_at = now() - ${seconds} * interval '1 s' where connection_id = ${hotel.link.id}`);
    await reviewLateClosures(hotel.runtime);
    return hotel.problems();
  }
  return { ...hotel, problemsAfter };
}

test.each([
  ["DBL/BAR", { closed: true }, "Double, Flexible"],
  ["DBL", { inventory: 0 }, "Double"],
])("%s set to %j is a problem after five minutes, until it has gone out", async (row, values, name) => {
  const { set, link, problemsAfter } = await open();
  await set(row, 3, 4, values);
  expect(await problemsAfter(240)).toEqual([]);
  expect(await problemsAfter(301)).toMatchObject([
    {
      kind: "late-closure",
      urgent: true,
      from: day(3),
      message: expect.stringContaining(`model may still be selling ${name} on 7 March 2030.`),
    },
  ]);
  await link.sync();
  expect(await problemsAfter(0)).toEqual([]);
});

test("a late price is not, and neither is a closure on a connection that someone has paused", async () => {
  const { api, connection, set, problemsAfter } = await open();
  await set("DBL/BAR", 3, 3, { price: "110" });
  expect(await problemsAfter(301)).toEqual([]);
  await api.connections.pause(connection);
  await set("DBL/BAR", 3, 3, { closed: true });
  expect(await problemsAfter(301)).toEqual([]);
});
