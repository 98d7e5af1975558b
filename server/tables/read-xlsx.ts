import { msg } from "@/domain/message";
import { Refusal } from "@/domain/refusal";
import type { Sheet } from "./table";
import { openArchive } from "./xlsx/archive";
import { readSheet } from "./xlsx/read-sheet";
import { readWorkbook } from "./xlsx/workbook";

/** Over all sheets, each counted as the whole rectangle up to its furthest cell. */
const MAX_CELLS = 20_000_000;

/** Keeps nothing but the cells' values. The libraries that read workbooks hold several copies of their XML. */
export async function readXlsx(bytes: Uint8Array): Promise<Sheet[]> {
  try {
    const archive = await openArchive(bytes);
    if (!archive.has("xl/workbook.xml")) {
      const format = archive.has("content.xml") ? "ods" : archive.has("xl/workbook.bin") ? "xlsb" : "zip";
      throw new Refusal(msg("file.otherArchive", { format }));
    }
    const workbook = await readWorkbook(archive);
    const sheets: Sheet[] = [];
    let cellsLeft = MAX_CELLS;
    for (const { name, part } of workbook.sheets) {
      // A sheet that is a chart has no cells.
      if (!part) continue;
      const { rows, cells } = await readSheet(archive, part, workbook, cellsLeft);
      cellsLeft -= cells;
      sheets.push({ name, rows });
    }
    return sheets;
  } catch (error) {
    if (error instanceof Refusal) throw error;
    throw new Refusal(msg("file.damagedXlsx"));
  }
}
