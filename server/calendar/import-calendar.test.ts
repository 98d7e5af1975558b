import { sql } from "drizzle-orm";
import { describe, expect, it } from "vitest";
import { openDesk } from "@/test/desk";
import { day, openHotel, testRuntime } from "@/test/hotel";
import { otherProcess } from "@/test/locks";
import { revisionOf } from "@/test/model-channel";
import { applyChange, applyChangeInput } from "./apply-change";
import { importCalendar } from "./import-calendar";

const runtime = testRuntime();
const HEAD = "Date,Room type,Rate plan";

async function open() {
  const hotel = await openHotel(runtime);
  const send = (lines: string[], dryRun = false) =>
    importCalendar(hotel.caller, { property: hotel.property, dryRun }, Buffer.from(lines.join("\n")));
  return { ...hotel, send };
}

describe("an import", () => {
  it("sets room and rate fields from one row, as one change that can be undone", async () => {
    const { send, read, api, property } = await open();
    const { id, cells } = await send([
      "Spring rates",
      "RATE PLAN;room type;from;to;weekdays;Available;Price (€);1 adult;Child 3-11;2nd child infant;Min LOS;CTA",
      "flexible;Double;04.03.2030;06.03.2030;Mon, Wed;3;1.200,50 €;990;50 %;free;2;x",
    ]);
    expect(cells).toBe(12);
    expect(await read("DBL", 0, 2)).toMatchObject({ available: [3, 5, 3] });
    const children = [
      { bucket: "child", percent: 50 },
      { bucket: "infant", nthChild: 2, amount: "0.00" },
    ];
    expect(await read("DBL/BAR", 0, 1)).toMatchObject({
      price: ["1200.50", null],
      adultPrices: [{ 1: "990.00" }, null],
      childPrices: [children, null],
      minStayArrival: [2, null],
      closedToArrival: [true, false],
    });
    expect((await api.calendar.changes({ property })).items).toMatchObject([{ id, source: "import" }]);

    await api.calendar.undo({ property, id: String(id) });
    expect(await read("DBL/BAR", 0, 0)).toMatchObject({ price: [null] });
  });

  it("writes nothing on a dry run", async () => {
    const { send, read } = await open();
    const result = await send([`${HEAD},Price`, `${day(0)},DBL,BAR,100`], true);
    expect(result).toEqual({ id: null, cells: 1, warnings: [] });
    expect(await read("DBL/BAR", 0, 0)).toMatchObject({ price: [null] });
  });

  it("leaves an empty cell alone and clears on the word", async () => {
    const { send, read, set } = await open();
    await set("DBL/BAR", 0, 0, { price: "100", minStayArrival: 3 });
    await send([`${HEAD},Price,Min stay`, `${day(0)},DBL,BAR,,Clear`]);
    expect(await read("DBL/BAR", 0, 0)).toMatchObject({ price: ["100.00"], minStayArrival: [null] });
  });

  it("closes the rate plan that a row names, and otherwise the room type", async () => {
    const { send, read } = await open();
    await send([`${HEAD},Closed`, `${day(0)},DBL,BAR,yes`, `${day(1)},DBL,,yes`]);
    expect(await read("DBL/BAR", 0, 1)).toMatchObject({ closed: [true, false] });
    expect(await read("DBL", 0, 1)).toMatchObject({ closed: [false, true] });
  });

  it("lets Inventory win over Available, and says so", async () => {
    const { send, read } = await open();
    const { warnings } = await send([
      "Date,Room type,Available,Inventory",
      `${day(0)},DBL,1,4`,
      `${day(1)},DBL,2,`,
    ]);
    expect(await read("DBL", 0, 1)).toMatchObject({ inventory: [4, 2] });
    expect(warnings).toMatchObject([{ kind: "inventory-wins" }]);
  });

  it("lets a derived rate that was left as it stood follow its parent, and says so", async () => {
    const { send, read, set } = await open();
    await set("DBL/BAR", 0, 0, { price: "100" });
    const result = await send([`${HEAD},Price`, `${day(0)},DBL,NRF,90`, `${day(0)},DBL,BAR,200`]);
    expect(result).toMatchObject({
      cells: 1,
      warnings: [{ message: expect.stringContaining("180.00 EUR, not 90.00 EUR") }],
    });
    expect(await read("DBL/NRF", 0, 0)).toMatchObject({ price: ["180.00"] });
  });

  it("pins nothing that a derived rate would inherit", async () => {
    const { send } = await open();
    const head = `${HEAD},Price,Price 1 adult,Child child,Min stay,Closed`;
    const result = await send([head, `${day(0)},DBL,NRF,90,72,20,2,no`, `${day(0)},DBL,BAR,100,80,20,2,no`]);
    expect(result).toMatchObject({ cells: 4, warnings: [] });
  });

  it("leaves out past nights, naming a row that would have changed one", async () => {
    const { send } = await open();
    const { cells, warnings } = await send(["From,To,Room type,Available", `${day(-2)},${day(1)},DBL,1`]);
    expect(cells).toBe(2);
    expect(warnings).toMatchObject([{ kind: "past-nights", message: expect.stringContaining("Row 2") }]);
  });

  it("says that notes are not imported", async () => {
    const { send } = await open();
    const { warnings } = await send(["Date,Room type,Available,Notes", `${day(0)},DBL,1,Fair`]);
    expect(warnings).toEqual([
      {
        kind: "not-read",
        message: 'The column "Notes" is not imported.',
        code: "file.columnUnread",
        params: { name: "Notes" },
      },
    ]);
  });
});

describe("a refused import", () => {
  it("names every fault by row and column, and applies none of the good rows", async () => {
    const { send, read } = await open();
    const lines = [
      `${HEAD},Price`,
      `${day(0)},DBL,BAR,100`,
      "",
      "2030-02-30,DBL,BAR,$5",
      `${day(1)},Attic,BAR,1`,
    ];
    await expect(send(lines)).rejects.toThrow(
      /^Row 4, column A \("Date"\).*\nRow 4, column D \("Price"\).*another currency.*\nRow 5, column B .*"Attic".*$/,
    );
    expect(await read("DBL/BAR", 0, 0)).toMatchObject({ price: [null] });
  });

  it.each([
    [/Row 1, column E \("Prise"\).*no such column/, [`${HEAD},Closed,Prise`, `${day(0)},DBL,BAR,no,1`]],
    [/column D \("Price \$"\)/, [`${HEAD},Price $`, `${day(0)},DBL,BAR,1`]],
    [/Row 2, column E: .*no header/, [`${HEAD},Price`, `${day(0)},DBL,BAR,1,x`]],
    [/same as the column "CTA"/, [`${HEAD},CTA,Closed to arrival`, `${day(0)},DBL,BAR,1,1`]],
    [/needs "Room type"/, ["Date,Price", `${day(0)},1`]],
    [/no rows/, [`${HEAD},Price`]],
    [/Row 2, column D .*belongs to a rate plan/, [`${HEAD},Price`, `${day(0)},DBL,,100`]],
    [/Row 2, column D .*at most 1 adult/, [`${HEAD},2 adults`, `${day(0)},SGL,BAR,100`]],
    [/Row 2, column D .*above zero/, [`${HEAD},Price`, `${day(0)},DBL,BAR,0`]],
    [/Row 2, column E .*in EUR/, [`${HEAD},Price,Currency`, `${day(0)},DBL,BAR,1,USD`]],
    [/Row 2, column D .*in the past/, [`${HEAD},Price`, `${day(-1)},DBL,BAR,100`]],
    [/Row 2, column D .*above the maximum/, [`${HEAD},Min stay,Max stay`, `${day(0)},DBL,BAR,5,2`]],
    [/Row 2, column B .*before the first/, ["From,To,Room,Available", `${day(2)},${day(1)},DBL,1`]],
    [/Row 3, column A .*month first/, ["Date,Room,Available", "13/04/2030,DBL,1", "04/14/2030,DBL,1"]],
    [
      /Row 3, column D .*is 2 here, but 1 in row 2/,
      ["From,To,Room,Available", `${day(0)},${day(5)},DBL,1`, `${day(5)},${day(9)},Double,2`],
    ],
  ])("says %s", async (message, lines) => {
    await expect((await open()).send(lines)).rejects.toThrow(message);
  });

  it("blames the parent's cell when a derived price falls below its floor", async () => {
    const { send, api, property } = await open();
    await api.catalog.updateRoomRate({ property, roomType: "DBL", ratePlan: "NRF", floor: "95" });
    await expect(send([`${HEAD},Price`, `${day(0)},DBL,BAR,200`, `${day(1)},DBL,BAR,100`])).rejects.toThrow(
      /Row 3, column D .*Double, Saver.*below the floor/,
    );
  });
});

describe("while an import runs", () => {
  it.each([
    ["planned", sql`lock table rate_nights`],
    ["written", sql`lock table rate_nights in share mode`],
  ])("a booking is taken as its prices are %s, and keeps its room", async (_, pause) => {
    const { caller, property, deliver, read } = await openDesk(runtime);
    const other = otherProcess(runtime);
    const resume = await other.hold((tx) => tx.execute(pause));
    const file = Buffer.from(`${HEAD},Inventory,Price\n${day(1)},DBL,BAR,3,120`);
    const imported = importCalendar(caller, { property, dryRun: false }, file);
    await expect.poll(other.waiting, { timeout: 20_000 }).toBe(1);
    await deliver(revisionOf("A", 1, 2));
    await resume();
    expect(await imported).toMatchObject({ cells: 2 });
    expect(await read("DBL", 1, 1)).toMatchObject({ inventory: [3], sold: [1], available: [2] });
  });

  it("an edit waits for its prices to be written, and a booking does not wait behind that edit", async () => {
    const { caller, property, deliver, set, read } = await openDesk(runtime);
    const other = otherProcess(runtime);
    const resume = await other.hold((tx) => tx.execute(sql`lock table rate_nights in share mode`));
    const file = Buffer.from(`${HEAD},Inventory,Price\n${day(1)},DBL,BAR,3,120`);
    const imported = importCalendar({ ...caller, db: other.db }, { property, dryRun: false }, file);
    await expect.poll(other.waiting, { timeout: 20_000 }).toBe(1);
    const edited = set("DBL", 1, 1, { inventory: 4 });
    await expect.poll(other.waiting, { timeout: 20_000 }).toBe(2);
    await deliver(revisionOf("A", 1, 2));
    await resume();
    await Promise.all([imported, edited]);
    expect(await read("DBL", 1, 1)).toMatchObject({ inventory: [4], available: [3] });
  });

  it("a colleague's edit is neither lost nor left out of the history", async () => {
    const { send, read, api, caller, property } = await open();
    const other = otherProcess(runtime);
    const night = { roomType: "DBL", ratePlan: "BAR", from: day(1), to: day(1) };
    const edits = [{ ...night, set: { price: "110", minStayArrival: 2 } }];
    const commit = await other.hold((db) =>
      applyChange({ ...caller, db }, applyChangeInput.parse({ property, edits })),
    );
    const imported = send([`${HEAD},Price`, `${day(1)},DBL,BAR,120`]);
    await expect.poll(other.waiting, { timeout: 20_000 }).toBe(1);
    await commit();
    const { id } = await imported;
    expect(await read("DBL/BAR", 1, 1)).toMatchObject({ price: ["120.00"], minStayArrival: [2] });
    await api.calendar.undo({ property, id });
    expect((await read("DBL/BAR", 1, 1)).price).toEqual(["110.00"]);
  });
});
