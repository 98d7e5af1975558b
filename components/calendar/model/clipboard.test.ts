import { expect, test } from "vitest";
import { copyText, pasting, readBlock } from "./clipboard";
import { editsOf, shownValue } from "./gestures";
import { COMMA, layoutOf, march, POINT, sheetOf, storedAfter } from "./test-grid";

const layout = layoutOf({ rooms: ["DBL"], rows: ["sold", "adultPrices", "childPrices", "closed"] });
const sheet = sheetOf({
  rooms: { 1: { [march(10)]: { sold: 6 } } },
  rates: {
    11: { [march(10)]: { price: 125_050, closed: true, childPrices: [{ bucket: "kid", percent: 12.5 }] } },
  },
});
const everything = { top: 0, bottom: layout.rows.length - 1, left: 9, right: 10 };
const price = layout.rowIndex("DBL/FLEX|price");
const at = (right = 19) => ({ top: price, bottom: price, left: 19, right });
const pastedPrices = (text: string, area = at(), notation = POINT) =>
  Object.values(storedAfter(pasting(text, area, layout, notation).gesture).rates[11] ?? {}).map(
    (night) => night.price,
  );

test("a copy is tab-separated, ungrouped and in the user's notation", () => {
  const text = copyText(everything, layout, (row, night) => shownValue(row, night, sheet), COMMA);
  expect(text.split("\n")).toEqual([
    "-1\t5",
    "6\t0",
    "Open\tOpen",
    "1250,50\t100",
    "1250,50\t100",
    "1250,50\t100",
    "12,5%\t",
    "Closed\tOpen",
    "1125,45\t90",
  ]);
});

test.each([POINT, COMMA])("pasting a copy back changes nothing, with a decimal $separator", (notation) => {
  const text = copyText(everything, layout, (row, night) => shownValue(row, night, sheet), notation);
  expect(editsOf(pasting(text, everything, layout, notation).gesture, sheet, sheet)).toEqual([]);
});

test("nights that are still loading are not copied as empty", () => {
  expect(() => copyText(everything, layout, () => undefined, POINT)).toThrow("still loading");
});

test("a block is read as Excel and Google Sheets write it", () => {
  expect(readBlock('"1,200.50"\t€\u00a090\r\n\t5\r\n')).toEqual([
    ["1,200.50", "€ 90"],
    ["", "5"],
  ]);
  expect(readBlock("\r\n")).toEqual([[""]]);
});

test("the block's own decimal separator wins over the browser's", () => {
  expect(pastedPrices("1.200\t99,50 €")).toEqual([120_000, 9950]);
  expect(pastedPrices("1.200", at(), COMMA)).toEqual([120_000]);
});

test("a block repeats over a selection that it divides, and otherwise lands once", () => {
  expect(pastedPrices("110\t120", at(22))).toEqual([11_000, 12_000, 11_000, 12_000]);
  expect(pastedPrices("110\t120", at(21))).toEqual([11_000, 12_000]);
});

test("an empty cell clears, and the sold row is passed over", () => {
  const stored = storedAfter(
    pasting("\n99\nx\n\n", { ...everything, bottom: 0, right: 9 }, layout, POINT).gesture,
    sheet,
  );
  expect(stored.rooms[1]).toEqual({ [march(10)]: { sold: 6, closed: true } });
  expect(stored.rates[11]?.[march(10)]?.price).toBeUndefined();
});

test("a bad cell refuses the whole paste, and is named", () => {
  expect(() => pastedPrices("110\t=A1*2")).toThrow(
    'Double, Flexible, Price, 21 March 2027: "=A1*2" is not an amount such as 120.50.',
  );
});

test("a block that runs off the grid is refused, not cut", () => {
  expect(() => pastedPrices("1\n".repeat(7))).toThrow("7 rows of 1 night do not fit from this cell on.");
});

test("a block that lowers the price and repeats one adult's leaves that as pasted", () => {
  const priced = sheetOf({ rates: { 11: { [march(20)]: { price: 12_000, adultPrices: { 1: 8000 } } } } });
  const { gesture } = pasting("110\n80", at(), layout, POINT);
  expect(storedAfter(gesture, priced).rates[11]?.[march(20)]).toEqual({
    price: 11_000,
    adultPrices: { 1: 8000 },
  });
});
