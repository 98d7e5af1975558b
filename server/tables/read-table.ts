import { msg } from "@/domain/message";
import { Refusal } from "@/domain/refusal";
import type { Typed } from "@/domain/typed/notation";
import { readCsv } from "./read-csv";
import { readXlsx } from "./read-xlsx";
import {
  checkFileSize,
  type Expectation,
  findHeader,
  MAX_ROWS,
  type Sheet,
  type Table,
  tooManyRows,
} from "./table";

const ZIP = "504b0304";
/** By their first bytes. */
const OTHER_FORMATS = {
  d0cf11e0: "xls",
  "255044462d": "pdf",
  "89504e47": "picture",
  ffd8ff: "picture",
  "1f8b": "gzip",
  fffe0000: "utf32",
};

/** The table in a CSV or xlsx file, whatever the file is called. Of several sheets, the first with a header. */
export async function readTable(bytes: Uint8Array, expectation: Expectation): Promise<Table> {
  checkFileSize(bytes.length);
  const sheets = (await readSheets(bytes, expectation)).filter(({ rows }) => rows.some(holdsAnything));
  if (sheets.length === 0) throw new Refusal(msg("file.empty"));

  for (const sheet of sheets) {
    const header = findHeader(sheet.rows, expectation);
    if (!header) continue;
    const headers = (sheet.rows[header.index] ?? []).map(String);
    const repeatsHeader = (cells: Typed[]) => headers.every((text, column) => cells[column] === text);
    const rows = sheet.rows
      .map((cells, index) => ({ number: index + 1, cells }))
      .slice(header.index + 1)
      .filter(({ cells }) => holdsAnything(cells) && !repeatsHeader(cells));
    if (rows.length > MAX_ROWS) throw tooManyRows();
    const unreadSheets = sheets.filter((other) => other !== sheet).map(({ name }) => name);
    return { headers, headerRow: header.index + 1, rows, unreadSheets };
  }
  throw new Refusal(msg("file.noHeader", { list: expectation.columns.join(", ") }));
}

async function readSheets(bytes: Uint8Array, expectation: Expectation): Promise<Sheet[]> {
  const start = Buffer.from(bytes.subarray(0, 8)).toString("hex");
  if (start.startsWith(ZIP)) return readXlsx(bytes);
  const other = Object.entries(OTHER_FORMATS).find(([signature]) => start.startsWith(signature));
  if (other) throw new Refusal(msg("file.otherFormat", { format: other[1] }));
  return [{ name: "", rows: readCsv(bytes, expectation) }];
}

function holdsAnything(cells: Typed[]): boolean {
  return cells.some((cell) => cell !== "");
}
