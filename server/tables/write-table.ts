import Papa from "papaparse";
import { guardFormula } from "./formula-guard";
import { inPieces } from "./in-pieces";
import type { WrittenCell, WrittenTable } from "./table";
import { writeXlsx } from "./write-xlsx";

export const TABLE_FORMATS = ["csv", "xlsx"] as const;
export type TableFormat = (typeof TABLE_FORMATS)[number];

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
export function writeTable(table: WrittenTable, format: TableFormat, name: string): TableFile {
  const { contentType, write } = WRITERS[format];
  return { name: `${name}.${format}`, contentType, bytes: Buffer.concat(write(table)) };
}

function writeCsv(table: WrittenTable): Uint8Array[] {
  return [...inPieces(csvLines(table))];
}

function* csvLines({ headers, rows }: WrittenTable): Generator<string> {
  const lineOf = (cells: WrittenCell[]) => `${Papa.unparse([cells.map(csvCell)])}\r\n`;
  // Without the byte-order mark, Excel reads UTF-8 in the local code page.
  yield `\ufeff${lineOf(headers)}`;
  for (const cells of rows) yield lineOf(cells);
}

function csvCell(cell: WrittenCell): string | number | null {
  if (typeof cell === "string") return guardFormula(cell);
  if (cell === null || typeof cell === "number") return cell;
  return "night" in cell ? cell.night : cell.amount;
}
