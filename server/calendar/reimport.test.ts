import { sql } from "drizzle-orm";
import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import { day, openHotel, testRuntime } from "@/test/hotel";
import { exportCalendar } from "./export-calendar";

const runtime = testRuntime();

/** A hotel with Flexible at 100 for five nights, and its export as rows that a test can edit. */
async function open() {
  const hotel = await openHotel(runtime);
  const { caller, property } = hotel;
  await hotel.set("DBL/BAR", 0, 4, { price: "100", minStayArrival: 2 });
  const { bytes } = await exportCalendar(caller, {
    property,
    from: day(0),
    to: day(4),
    format: "csv",
    roomType: ["DBL"],
  });
  const rows = Papa.parse<Record<string, string>>(new TextDecoder().decode(bytes), {
    header: true,
    skipEmptyLines: true,
  }).data;
  const fileOf = (sheet = rows) => ({ property, file: btoa(Papa.unparse(sheet)) });
  return {
    ...hotel,
    rows,
    fileOf,
    colleague: await hotel.as("revenue"),
    row: (plan: string, night: number) =>
      rows.find((row) => row["Rate plan"] === plan && row.Date === day(night)),
    send: (more = {}, sheet = rows) => hotel.api.calendarFiles.import({ ...fileOf(sheet), ...more }),
    prices: async (row = "DBL/BAR") => (await hotel.read(row, 0, 4)).price.map(Number),
    sell: (night: number, sold: number) =>
      runtime.db.execute(sql`
        insert into room_nights (room_type_id, night, sold)
        select id, ${day(night)}, ${sold} from room_types where property_id = ${hotel.propertyId} and code = 'DBL'
        on conflict (room_type_id, night) do update set sold = excluded.sold`),
  };
}

const without = (rows, ...columns: string[]) =>
  rows.map((row) => Object.fromEntries(Object.entries(row).filter(([column]) => !columns.includes(column))));

describe("an export that comes back", () => {
  test("applies the cells edited in it, and leaves a colleague's work", async () => {
    const { set, read, row, send, prices } = await open();
    await set("DBL", 1, 1, { closed: true });
    await set("DBL/BAR", 2, 2, { price: "140" });
    row("BAR", 2)["Min stay"] = "3";
    row("BAR", 4).Price = "110";

    expect(await send()).toMatchObject({
      cells: 2,
      warnings: [{ kind: "changed-since", params: { count: 3 } }],
    });
    expect((await read("DBL", 1, 1)).closed).toEqual([true]);
    expect(await prices()).toEqual([100, 100, 140, 100, 110]);
    expect(await prices("DBL/NRF")).toEqual([90, 90, 126, 90, 99]);
  });

  test("pins no derived rate when it is imported a second time", async () => {
    const { row, send, prices } = await open();
    row("BAR", 0).Price = "200";
    await send();
    expect(await send()).toMatchObject({ id: null, cells: 0 });
    expect((await prices("DBL/NRF"))[0]).toBe(180);
  });

  test("can be edited further and imported again, but not over a colleague", async () => {
    const { row, send, prices, colleague, property } = await open();
    for (const price of ["120", "130"]) {
      row("BAR", 0).Price = price;
      await send();
    }
    expect((await prices())[0]).toBe(130);

    const edits = [{ roomType: "DBL", ratePlan: "BAR", from: day(0), to: day(0), set: { price: "135" } }];
    await colleague.api.calendar.applyChange({ property, edits });
    await expect(send()).rejects.toMatchObject({ code: "CONFLICT" });
  });

  test("does not take a colleague's price for one party for its own, after importing another party's", async () => {
    const { set, row, send } = await open();
    await set("DBL/BAR", 0, 0, { adultPrices: { 2: "105" } });
    row("BAR", 0)["Price 1 adult"] = "80";
    await send();
    row("BAR", 0)["Price 2 adults"] = "110";
    await expect(send()).rejects.toThrow(/was not set when exported and is now 105.00 EUR/);
  });

  test("is understood after sorting, even without its last column, and with rows and columns deleted", async () => {
    const { set, rows, row, send, prices } = await open();
    await set("DBL/BAR", 0, 1, { price: "140" });
    row("BAR", 3).Price = "110";
    const kept = without(
      rows.filter((one) => one["Rate plan"] === "BAR"),
      "Inventory",
      "Closed",
    );
    const sorted = kept
      .toReversed()
      .map((one, index) => ({ ...one, "Export stamp": kept[index]["Export stamp"] }));
    expect(await send({}, sorted)).toMatchObject({ cells: 1 });
    expect(await prices()).toEqual([140, 140, 100, 110, 100]);
  });

  test("applies whole a row that was copied to another night, or whose stamp is damaged, and says so", async () => {
    const { set, read, row, send } = await open();
    await set("DBL/BAR", 1, 1, { price: "140" });
    const damaged = { ...row("BAR", 1), "Export stamp": `${row("BAR", 1)["Export stamp"]}b` };
    expect(await send({}, [{ ...row("BAR", 0), Date: day(9) }, damaged])).toMatchObject({
      warnings: [{ kind: "no-stamp", message: expect.stringMatching(/^Row 2.*1 more/) }],
    });
    expect((await read("DBL/BAR", 9, 9)).price).toEqual(["100.00"]);
    expect((await read("DBL/BAR", 1, 1)).price).toEqual(["100.00"]);
  });

  test("applies every value once its stamps are deleted, as the first release's exports do", async () => {
    const { set, rows, send, prices } = await open();
    await set("DBL/BAR", 1, 1, { price: "140" });
    await send({}, without(rows, "Export stamp"));
    expect(await prices()).toEqual([100, 100, 100, 100, 100]);
  });

  test("says that emptying a cell clears nothing", async () => {
    const { row, send } = await open();
    row("BAR", 1)["Min stay"] = "";
    expect(await send()).toMatchObject({
      cells: 0,
      warnings: [{ kind: "emptied", message: expect.stringMatching(/^Row 8, column P \("Min stay"\)/) }],
    });
  });
});

describe("a cell that was edited in the file and has changed since", () => {
  async function clash() {
    const hotel = await open();
    await hotel.set("DBL/BAR", 0, 1, { price: "140" });
    for (const [night, price] of ["120", "140", "125"].entries()) hotel.row("BAR", night).Price = price;
    return hotel;
  }
  const SAID =
    'Row 7, column H ("Price"): Double, Flexible on 4 March 2030 was 100.00 EUR when exported and is now 140.00 EUR, but the file has 120.00 EUR.';

  test("is shown in the preview, and refuses an import that makes no choice", async () => {
    const { api, fileOf, send, prices } = await clash();
    expect(await api.calendarFiles.preview(fileOf())).toMatchObject({
      cells: 1,
      clashes: { count: 1, first: [{ message: SAID }] },
    });
    await expect(send()).rejects.toMatchObject({ code: "CONFLICT", message: expect.stringContaining(SAID) });
    expect(await prices()).toEqual([140, 140, 100, 100, 100]);
  });

  test.each([
    ["keep", [140, 140, 125, 100, 100]],
    ["overwrite", [120, 140, 125, 100, 100]],
  ])("is settled by %s", async (onClash, expected) => {
    const { api, fileOf, send, prices } = await clash();
    const { version } = await api.calendarFiles.preview({ ...fileOf(), onClash });
    await send({ onClash, version });
    expect(await prices()).toEqual(expected);
  });
});

describe("Available in an export", () => {
  test("applies where it was edited, beside an Inventory edited in another row", async () => {
    const { row, send, read } = await open();
    row("", 0).Inventory = "4";
    row("", 2).Available = "1";
    expect(await send()).toMatchObject({ cells: 2, warnings: [] });
    expect((await read("DBL", 0, 2)).available).toEqual([4, 5, 1]);
  });

  test("never puts a room that has been sold since back on sale unasked", async () => {
    const { row, send, sell } = await open();
    row("", 2).Available = "1";
    await send();
    await sell(2, 1);
    await expect(send()).rejects.toThrow(/was 5 when exported and is now 0, but the file has 1/);
  });

  test("gives way to an Inventory edited in the same row, and says so", async () => {
    const { row, send, read } = await open();
    Object.assign(row("", 1), { Inventory: "4", Available: "1" });
    expect((await send()).warnings).toMatchObject([
      { kind: "inventory-wins", message: expect.stringMatching(/^Row 3,/) },
    ]);
    expect((await read("DBL", 1, 1)).available).toEqual([4]);
  });

  test("without stamps, is named in the row where it was edited", async () => {
    const { rows, row, send } = await open();
    row("", 0).Inventory = "4";
    row("", 2).Available = "1";
    expect((await send({}, without(rows, "Export stamp"))).warnings).toMatchObject([
      {
        message:
          'Row 4, column E ("Available"): This is not used, because the row also has an inventory, which wins.',
      },
    ]);
  });
});
