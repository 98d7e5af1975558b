import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import readWorkbook from "read-excel-file/universal";
import { msg } from "@/domain/message";
import { Refusal } from "@/domain/refusal";
import type { Typed } from "@/domain/typed/notation";
import { tidy } from "@/domain/typed/text";
import { HEADER_SEARCH_ROWS, MAX_ROWS, tooManyRows } from "./table";

const MAX_UNPACKED_BYTES = 200 * 1024 * 1024;
/** The library fills the whole rectangle up to the furthest cell of each sheet. */
const MAX_CELLS = 20_000_000;
const EXCEL_ROWS = 1_048_576;

const ROW = /<(?:\w+:)?row\s(?:[^<>]*\s)?r=["'](\d+)/g;
const CELL =
  /<((?:\w+:)?)c\s([^<>]*[^/<>])>\s*(<\1f\b[^<>]*>(?:[^<]*<\/\1f>)?)?\s*(?:<\1v>([^<]*)<\/\1v>|<\1v ?\/>)?/g;

export interface Sheet {
  name: string;
  rows: Typed[][];
}

export async function readXlsx(bytes: Uint8Array): Promise<Sheet[]> {
  try {
    const sheets = await readWorkbook(new Blob([zipSync(prepare(unpack(bytes)), { level: 0 })]));
    return sheets.map(({ sheet, data }) => ({ name: sheet, rows: data.map((row) => row.map(cellOf)) }));
  } catch (error) {
    if (error instanceof Refusal) throw error;
    throw new Refusal(msg("file.damagedXlsx"));
  }
}

function cellOf(value: unknown): Typed {
  if (typeof value === "number" || typeof value === "string") return value;
  if (value instanceof Date) return value.toJSON()?.replace(/T00:00:00.*|\.\d+Z/, "") ?? "#DATE!";
  return value === null ? "" : String(value);
}

function unpack(bytes: Uint8Array): Record<string, Uint8Array> {
  const names: string[] = [];
  let unpacked = 0;
  // Each part is inflated into a buffer of its declared size, so a false size cannot take more.
  const parts = unzipSync(bytes, {
    filter({ name, size, originalSize }) {
      names.push(name);
      if (!/^xl\/.*\.(?:xml|rels)$/.test(name)) return false;
      unpacked += Math.max(size, originalSize);
      if (unpacked <= MAX_UNPACKED_BYTES) return true;
      throw new Refusal(msg("file.unpacksTooLarge"), "too-large");
    },
  });
  if (parts["xl/workbook.xml"]) return parts;
  const format = names.includes("content.xml") ? "ods" : names.includes("xl/workbook.bin") ? "xlsb" : "zip";
  throw new Refusal(msg("file.otherArchive", { format }));
}

/**
 * Checks the sheets' extent, and turns into text what the library would misread in silence: it gives
 * 0.5 for a cell that shows 50%, and nothing for #REF! or for a formula that was never calculated.
 */
function prepare(parts: Record<string, Uint8Array>): Record<string, Uint8Array> {
  const percentStyles = percentStylesOf(strFromU8(parts["xl/styles.xml"] ?? new Uint8Array()));
  let area = 0;

  const prepareSheet = (xml: string) => {
    let [lastRow, height, width] = [0, 0, 1];
    for (const [, row] of xml.matchAll(ROW)) lastRow = Math.max(lastRow, Number(row));
    const prepared = xml.replace(CELL, (cell, prefix, attributes: string, formula, value?: string) => {
      const [, column = "", row = "0"] = /\br=["']([A-Z]+)(\d+)/.exec(attributes) ?? [];
      height = Math.max(height, Number(row));
      width = Math.max(width, columnNumber(column));
      const text = textInPlaceOf(attributes, Boolean(formula), value, percentStyles);
      if (text === null) return cell;
      return `<${prefix}c r="${column}${row}" t="str"><${prefix}v>${text}</${prefix}v>`;
    });
    if (height > HEADER_SEARCH_ROWS + MAX_ROWS || lastRow > EXCEL_ROWS) throw tooManyRows();
    area += Math.max(height, lastRow) * width;
    if (area <= MAX_CELLS) return prepared;
    throw new Refusal(msg("file.tooManyCells"), "too-large");
  };

  return Object.fromEntries(
    Object.entries(parts).map(([name, part]) => {
      const xml = strFromU8(part);
      return [name, xml.includes("sheetData") ? strToU8(prepareSheet(xml)) : part];
    }),
  );
}

function textInPlaceOf(attributes: string, isFormula: boolean, value = "", percentStyles: Set<number>) {
  const type = /\bt=["'](\w+)/.exec(attributes)?.[1] ?? "n";
  if (type === "e") return value || "#ERROR!";
  if (type !== "n") return null;
  if (value === "") return isFormula ? "#UNCALCULATED!" : null;
  if (percentStyles.size === 0) return null;
  const style = Number(/\bs=["'](\d+)/.exec(attributes)?.[1] ?? 0);
  return percentStyles.has(style) ? `${tidy(Number(value) * 100)}%` : null;
}

function percentStylesOf(styles: string): Set<number> {
  const formatOf = (tag: string) => /\bnumFmtId=["'](\d+)/.exec(tag)?.[1];
  // 9 and 10 are Excel's own. A quoted or escaped sign is only shown, and multiplies nothing.
  const formats = new Set<string | undefined>(["9", "10"]);
  for (const [tag] of styles.matchAll(/<(?:\w+:)?numFmt\s[^<>]*>/g)) {
    if (tag.replace(/&quot;[^&]*&quot;|[\\_]./g, "").includes("%")) formats.add(formatOf(tag));
  }
  const cellStyles = styles.split(/<\/?(?:\w+:)?cellXfs\b/)[1]?.match(/<(?:\w+:)?xf\b[^<>]*>/g) ?? [];
  return new Set(cellStyles.flatMap((tag, index) => (formats.has(formatOf(tag) ?? "0") ? [index] : [])));
}

function columnNumber(letters: string): number {
  let number = 0;
  for (const letter of letters) number = number * 26 + letter.charCodeAt(0) - 64;
  return number;
}
