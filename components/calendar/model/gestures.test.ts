import { describe, expect, test } from "vitest";
import { clearing, editsOf, filling, rowsLike, settable, toggling, typing } from "./gestures";
import { COMMA, layoutOf, march, POINT, rowOf, sheetOf, storedAfter } from "./test-grid";

const layout = layoutOf({ rows: ["sold", "adultPrices", "childPrices", "closed", "minStayArrival"] });
const rows = (...keys: string[]) => settable(keys.map((key) => rowOf(layout, key)));
const NIGHT = march(10);
const type = (text: string, keys: string[], notation = POINT) =>
  typing(text, rows(...keys), [NIGHT], notation);

describe("typing", () => {
  test("reads an amount in the user's notation", () => {
    expect(storedAfter(type("1.250,5", ["DBL/FLEX|price"], COMMA)).rates).toEqual({
      11: { [NIGHT]: { price: 125_050 } },
    });
  });

  test("pins a derived price, even at the value that it shows", () => {
    expect(storedAfter(type("90", ["DBL/SAVER|price"])).rates).toEqual({ 12: { [NIGHT]: { price: 9000 } } });
  });

  test("goes only to the selected rows that are like the active one", () => {
    const like = rowsLike(rowOf(layout, "DBL/FLEX|price"), layout.rows);
    expect(like.map(({ key }) => key)).toEqual(["DBL/FLEX|price", "DBL/SAVER|price", "SGL/FLEX|price"]);
  });

  test("a step starts from a value that is typed but not yet saved", () => {
    const step = (text: string, key: string, typed: string) =>
      storedAfter(typing(text, rows(key), [NIGHT], POINT, typed));
    expect(step("+10%", "DBL/FLEX|price", "150").rates).toEqual({ 11: { [NIGHT]: { price: 16_500 } } });
    expect(step("+10%", "DBL/FLEX|adultPrices.1", "80").rates).toEqual({
      11: { [NIGHT]: { adultPrices: { 1: 8800 } } },
    });
    expect(step("−1", "DBL|available", "3").rooms).toEqual({ 1: { [NIGHT]: { inventory: 2 } } });
  });

  test("raises a derived plan once when its parent is selected too", () => {
    const { rates } = storedAfter(type("+10%", ["DBL/FLEX|price", "DBL/SAVER|price"]));
    expect(rates).toEqual({ 11: { [NIGHT]: { price: 11_000 } } });
  });

  test("lowers one party's price from the base price that it shows, and keeps the others", () => {
    const sheet = sheetOf({ rates: { 11: { [NIGHT]: { adultPrices: { 2: 10_500 } } } } });
    expect(storedAfter(type("− 7,5", ["DBL/FLEX|adultPrices.1"], COMMA), sheet).rates[11]).toEqual({
      [NIGHT]: { adultPrices: { 1: 9250, 2: 10_500 } },
    });
  });

  test("moves a party's own price with the night's", () => {
    const sheet = sheetOf({ rates: { 11: { [NIGHT]: { price: 10_000, adultPrices: { 1: 8000 } } } } });
    expect(storedAfter(type("70", ["DBL/FLEX|price"]), sheet).rates[11]).toEqual({
      [NIGHT]: { price: 7000, adultPrices: { 1: 5000 } },
    });
  });

  test("takes a bare percent as a child's share, and nowhere else", () => {
    expect(storedAfter(type("50%", ["DBL/FLEX|childPrices.kid:"])).rates[11]).toEqual({
      [NIGHT]: { childPrices: [{ bucket: "kid", percent: 50 }] },
    });
    expect(() => type("10%", ["DBL/FLEX|price"])).toThrow("Write +10% to raise it, or -10% to lower it.");
  });

  test.each([
    ["abc", "DBL/FLEX|price", '"abc" is not an amount such as 120.50.'],
    ["0", "DBL/FLEX|price", "A room price must be above zero"],
    ["-100%", "DBL/FLEX|price", "A percent must be above -100"],
    ["+1.5", "DBL|available", '"+1.5" is not a whole number.'],
  ])("refuses %s in %s", (text, key, message) => {
    expect(() => type(text, [key])).toThrow(message);
  });
});

test("edits leave out past nights, merge equal ones, and say what was on screen", () => {
  const seen = sheetOf({ rooms: { 1: { [march(5)]: { sold: 2 } } } });
  const gesture = typing("4", rows("DBL|available"), [2, 3, 4, 5].map(march), POINT);
  expect(editsOf(gesture, seen, sheetOf())).toEqual([
    { roomType: "DBL", from: march(3), to: march(4), set: { available: 4 }, seen: { available: 5, sold: 0 } },
    { roomType: "DBL", from: march(5), to: march(5), set: { available: 4 }, seen: { available: 3, sold: 2 } },
  ]);
});

test("clearing goes back to what the night inherits", () => {
  const sheet = sheetOf({ rates: { 12: { [NIGHT]: { price: 5000, closed: true } } } });
  expect(storedAfter(clearing(rows("DBL/SAVER|price"), [NIGHT]), sheet).rates[12]).toEqual({
    [NIGHT]: { closed: true },
  });
});

describe("Space", () => {
  test("on a price closes the selected rates and no room, and lets a derived plan inherit it", () => {
    const stored = storedAfter(toggling(rowOf(layout, "DBL/FLEX|price"), layout.rows, [NIGHT], true));
    expect(stored).toEqual({
      rooms: {},
      rates: { 11: { [NIGHT]: { closed: true } }, 12: { [NIGHT]: {} }, 21: { [NIGHT]: { closed: true } } },
    });
  });

  test("on an availability closes the room", () => {
    const available = rowOf(layout, "SGL|available");
    expect(storedAfter(toggling(available, [available], [NIGHT], true)).rooms).toEqual({
      2: { [NIGHT]: { closed: true } },
    });
  });

  test("on a stay limit does nothing", () => {
    expect(toggling(rowOf(layout, "DBL/FLEX|minStayArrival"), layout.rows, [NIGHT], true)).toBeNull();
  });
});

describe("filling", () => {
  const top = layout.rowIndex("DBL/FLEX|price");
  const sheet = sheetOf({
    rates: { 11: { [march(10)]: { price: 11_000 }, [march(11)]: { price: 12_000 } } },
  });
  const source = { top, bottom: top, left: 9, right: 10 };

  test("repeats a pattern in step, backwards too", () => {
    const filled = storedAfter(filling(source, { ...source, left: 6 }, layout), sheet).rates[11];
    expect([7, 8, 9].map((day) => filled?.[march(day)]?.price)).toEqual([12_000, 11_000, 12_000]);
  });

  test("downwards reaches only rows of the same kind", () => {
    const { rooms, rates } = storedAfter(
      filling(source, { ...source, bottom: layout.rows.length - 1 }, layout),
      sheet,
    );
    expect(rates[21]).toEqual({ [march(10)]: { price: 11_000 }, [march(11)]: { price: 12_000 } });
    expect(rooms).toEqual({});
  });
});
