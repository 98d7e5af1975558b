import { expect, test } from "vitest";
import { DAY_MS } from "@/domain/night";
import { day, openHotel, testRuntime } from "@/test/hotel";

const runtime = testRuntime();

test("undo leaves the nights that have passed, and says so", async () => {
  const { api, property, set, read, clock } = await openHotel(runtime);
  await set("DBL/BAR", 0, 3, { price: "100" });
  const { id } = await set("DBL/BAR", 0, 3, { price: "120" });
  clock.advance(2 * DAY_MS);
  expect(await api.calendar.undo({ property, id })).toMatchObject({
    cells: 2,
    warnings: [{ kind: "past-nights", from: day(0), to: day(1) }],
  });
  expect((await read("DBL/BAR", 0, 3)).price).toEqual(["120.00", "120.00", "100.00", "100.00"]);
});

test("a change whose nights have all passed cannot be undone", async () => {
  const { api, property, set, clock } = await openHotel(runtime);
  const { id } = await set("DBL/BAR", 0, 0, { price: "120" });
  clock.advance(DAY_MS);
  await expect(api.calendar.undo({ property, id })).rejects.toThrow(/all of its nights have passed/);
});

test("the log and a cell's history tell an undo from a redo", async () => {
  const { api, property, set } = await openHotel(runtime);
  let { id } = await set("DBL/BAR", 0, 0, { price: "120" });
  for (let times = 0; times < 3; times++) ({ id } = await api.calendar.undo({ property, id }));
  const history = await api.calendar.history({ property, roomType: "DBL", ratePlan: "BAR", night: day(0) });
  for (const entries of [(await api.calendar.changes({ property })).items, history]) {
    expect(entries.map(({ source, redo }) => [source, redo])).toEqual([
      ["undo", false],
      ["undo", true],
      ["undo", false],
      ["api", false],
    ]);
  }
});
