import { expect, test } from "vitest";
import { DAY_MS } from "@/domain/night";
import { tidy } from "@/server/worker/housekeeping";
import { openHotel, testRuntime } from "@/test/hotel";

const base = testRuntime();

test("the change log is kept whole until the operator sets a period, and prices outlive it", async () => {
  const { runtime, api, property, clock, set, read } = await openHotel(base);
  const undo = (id: string) => api.calendar.undo({ property, id });
  const logged = async () => (await api.calendar.changes({ property })).items.map(({ id }) => id);
  const old = await set("DBL/BAR", 100, 100, { price: "110" });
  await undo((await set("DBL/BAR", 101, 101, { price: "120" })).id);
  const undoneLater = await set("DBL/BAR", 102, 102, { price: "130" });
  clock.advance(2 * DAY_MS);
  const lateUndo = await undo(undoneLater.id);
  clock.advance(29 * DAY_MS);

  await tidy(runtime);
  expect(await logged()).toHaveLength(5);

  await tidy({ ...runtime, changeLogDays: 30 });
  expect(await logged()).toEqual([lateUndo.id, undoneLater.id]);
  expect((await read("DBL/BAR", 100, 102)).price).toEqual(["110.00", null, null]);
  await expect(undo(old.id)).rejects.toMatchObject({ code: "NOT_FOUND" });

  clock.advance(2 * DAY_MS);
  await tidy({ ...runtime, changeLogDays: 30 });
  expect(await logged()).toEqual([]);
});
