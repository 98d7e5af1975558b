import readWorkbook from "read-excel-file/node";
import { expect, it } from "vitest";
import { readTable } from "./read-table";
import type { WrittenCell } from "./table";
import { TABLE_FORMATS, writeTable } from "./write-table";

const headers = ["A", "B", "C", "D"];
const write = (rows: WrittenCell[][], format: "csv" | "xlsx") =>
  writeTable({ title: "Test", headers, rows }, format, "test");
const readBack = async (rows: WrittenCell[][], format: "csv" | "xlsx") => {
  const { bytes } = write(rows, format);
  const table = await readTable(bytes, { isHeader: (text) => headers.includes(text), columns: headers });
  return table.rows.map(({ cells }) => cells);
};

it("writes CSV with a byte-order mark, guarding text but not negative numbers", async () => {
  const file = write([["=1+1", -2, { amount: "-5.50" }, { night: "2027-03-04" }]], "csv");
  expect(file.name).toBe("test.csv");
  expect(Buffer.from(file.bytes).toString()).toBe("\ufeffA,B,C,D\r\n'=1+1,-2,-5.50,2027-03-04\r\n");
});

it.each(TABLE_FORMATS)("reads back the same text from %s", async (format) => {
  const rows = [
    ["=SUM(A1)", "+351 21", "-10", "@home"],
    ["'=quoted", 'say "hi", twice', "two\nlines", "Zoë <&> 東京"],
  ];
  expect(await readBack(rows, format)).toEqual(rows);
});

it("writes real dates and numbers to xlsx", async () => {
  expect(await readBack([[{ night: "2027-03-04" }, { amount: "120.50" }, null, 3]], "xlsx")).toEqual([
    ["2027-03-04", 120.5, "", 3],
  ]);
});

it("writes a workbook that another reader reads, whatever characters it holds", async () => {
  const row = ["a\u0001b\r\n<&>😀", "_x0041_", { night: "2027-03-04" }, { amount: "-0.125" }];
  expect(await readWorkbook(Buffer.from(write([row], "xlsx").bytes))).toEqual([
    { sheet: "Test", data: [headers, ["a\u0001b\r\n<&>😀", "_x0041_", new Date("2027-03-04"), -0.125]] },
  ]);
});
