import { describe, expect, test } from "vitest";
import { day, openHotel, testRuntime } from "@/test/hotel";

const runtime = testRuntime();
const edit = (row: string, from: number, to: number, more) => {
  const [roomType, ratePlan] = row.split("/");
  return { roomType, ratePlan, from: day(from), to: day(to), ...more };
};
const RISE = { adjust: { fields: ["price"], percent: 12 } };

async function open() {
  const hotel = await openHotel(runtime);
  const { api, property } = hotel;
  await hotel.set("DBL/BAR", 0, 399, { price: "100" });
  return {
    ...hotel,
    preview: (edits) => api.calendar.preview({ property, edits }),
    apply: (edits, version?) => api.calendar.applyChange({ property, edits, version }),
  };
}

test("a preview gives every changed night, by row and range", async () => {
  const { set, preview } = await open();
  await set("DBL/BAR", 350, 351, { price: "150" });
  expect((await preview([edit("DBL/BAR", 0, 399, RISE)])).changed).toMatchObject([
    {
      field: "price",
      runs: [
        { from: day(0), to: day(349), before: 10_000, after: 11_200 },
        { from: day(350), to: day(351), before: 15_000, after: 16_800 },
        { from: day(352), to: day(399), before: 10_000, after: 11_200 },
      ],
    },
  ]);
});

test("the log keeps the old and new values that the preview showed", async () => {
  const { api, property, set, preview, apply } = await open();
  const edits = [
    edit("DBL", 1, 1, { set: { inventory: 3 } }),
    edit("DBL/NRF", 1, 2, { set: { price: "85" } }),
  ];
  const { changed } = await preview(edits);
  expect(changed).toMatchObject([
    { field: "inventory", runs: [{ before: 5, after: 3 }] },
    { field: "price", runs: [{ before: 9000, after: 8500 }] },
  ]);
  const { id } = await apply(edits);
  await set("DBL/BAR", 1, 2, { price: "200" });
  expect((await api.calendar.change({ property, id })).changed).toEqual(changed);
  // The released route gives what the night itself stored.
  expect((await api.cells.ofChange({ property, id })).sample[1]).toMatchObject({
    before: null,
    after: "85.00",
  });
});

test("a summary does not run a room's name into its rates'", async () => {
  const { api, property, apply } = await open();
  const closed = (row: string) => edit(row, 1, 1, { set: { closed: true } });
  await apply([closed("SGL/BAR"), closed("SGL")]);
  await apply([closed("DBL/BAR"), closed("SGL/NRF")]);
  expect((await api.calendar.changes({ property, limit: 2 })).items.map(({ summary }) => summary)).toEqual([
    "Closed · Double, Flexible; Single, Saver · 5 March 2030",
    "Closed · Single · 5 March 2030",
  ]);
});

describe("with its preview's version", () => {
  test("a change is refused whole once a colleague has changed one of its cells", async () => {
    const { set, read, preview, apply } = await open();
    const edits = [edit("DBL/BAR", 1, 2, RISE)];
    const { version } = await preview(edits);
    await set("DBL/BAR", 2, 2, { price: "200" });
    await expect(apply(edits, version)).rejects.toMatchObject({ code: "CONFLICT" });
    expect((await read("DBL/BAR", 1, 2)).price).toEqual(["100.00", "200.00"]);

    await apply(edits, (await preview(edits)).version);
    expect((await read("DBL/BAR", 1, 2)).price).toEqual(["112.00", "224.00"]);
  });

  test("a change is refused when the old value that it showed came from a parent that has moved", async () => {
    const { set, preview, apply } = await open();
    const edits = [edit("DBL/NRF", 1, 1, { set: { price: "85" } })];
    const { version } = await preview(edits);
    await set("DBL/BAR", 1, 1, { price: "200" });
    await expect(apply(edits, version)).rejects.toMatchObject({ code: "CONFLICT" });
  });

  test("a change applies beside a colleague's edits of other nights and fields", async () => {
    const { api, property, set, apply } = await open();
    const edits = [edit("DBL/BAR", 1, 2, RISE)];
    const { version } = await api.cells.preview({ property, edits });
    expect(version).toEqual(expect.any(String));
    await set("DBL/BAR", 3, 3, { price: "200" });
    await set("DBL/BAR", 1, 1, { minStayArrival: 2 });
    expect(await apply(edits, version)).toMatchObject({ cells: 2 });
  });

  test("an import is refused once a colleague has changed one of its cells", async () => {
    const { api, property, set, read } = await open();
    const input = { property, file: btoa(`Date,Room type,Rate plan,Price\n${day(1)},DBL,BAR,120`) };
    const { version } = await api.calendarFiles.preview(input);
    await set("DBL/BAR", 1, 1, { price: "200" });
    await expect(api.calendarFiles.import({ ...input, version })).rejects.toMatchObject({ code: "CONFLICT" });
    expect((await read("DBL/BAR", 1, 1)).price).toEqual(["200.00"]);
    const fresh = await api.calendarFiles.preview(input);
    expect(await api.calendarFiles.import({ ...input, version: fresh.version })).toMatchObject({ cells: 1 });
  });
});
