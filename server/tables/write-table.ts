import Papa from "papaparse";
import writeWorkbook, { type Cell } from "write-excel-file/node";
import type { Night } from "@/domain/night";
import { guardFormula } from "./formula-guard";

export const TABLE_FORMATS = ["csv", "xlsx"] as const;
export type TableFormat = (typeof TABLE_FORMATS)[number];

/** A string is always text. An amount is a plain decimal, and keeps its number of decimals. */
export type WrittenCell = string | number | null | { night: Night } | { amount: string };

interface WrittenTable {
  /** The sheet's name. */
  title: string;
  headers: string[];
  rows: WrittenCell[][];
}

export interface TableFile {
  name: string;
  contentType: string;
  bytes: Uint8Array<ArrayBuffer>;
}

const WRITERS = {
  csv: { contentType: "text/csv; charset=utf-8", write: writeCsv },
  xlsx: {
    contentType: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    write: writeXlsx,
  },
};

/** `name` is the file's, without its extension. */
export async function writeTable(table: WrittenTable, format: TableFormat, name: string): Promise<TableFile> {
  const { contentType, write } = WRITERS[format];
  return { name: `${name}.${format}`, contentType, bytes: new Uint8Array(await write(table)) };
}

function writeCsv({ headers, rows }: WrittenTable): Buffer {
  const text = Papa.unparse([headers, ...rows].map((cells) => cells.map(csvCell)));
  // Without the byte-order mark, Excel reads UTF-8 in the local code page.
  return Buffer.from(`\ufeff${text}\r\n`);
}

function csvCell(cell: WrittenCell): string | number | null {
  if (typeof cell === "string") return guardFormula(cell);
  if (cell === null || typeof cell === "number") return cell;
  return "night" in cell ? cell.night : cell.amount;
}

function writeXlsx({ title, headers, rows }: WrittenTable): Promise<Buffer> {
  const head = headers.map((value): Cell => ({ value, fontWeight: "bold" }));
  return writeWorkbook([head, ...rows.map((cells) => cells.map(xlsxCell))], {
    sheet: title,
    stickyRowsCount: 1,
    columns: headers.map(({ length }) => ({ width: Math.max(12, length + 2) })),
  }).toBuffer();
}

function xlsxCell(cell: WrittenCell): Cell {
  if (cell === null || typeof cell !== "object") return cell;
  if ("night" in cell) return { value: new Date(cell.night), format: "yyyy-mm-dd" };
  return { value: Number(cell.amount), format: cell.amount.replace(/^[^.]*/, "0").replace(/\d/g, "0") };
}
