import type { Archive, Visitor } from "./archive";
import { type NumberKind, readNumberKinds } from "./number-formats";

/** What the cells of every sheet refer to. */
export interface Workbook {
  sheets: { name: string; part: string | undefined }[];
  strings: string[];
  numberKinds: NumberKind[];
  /** Its dates count from 1904, as on an old Mac. */
  from1904: boolean;
}

/** Resolves the `_x000D_` that stands for a character which XML cannot hold. */
export function textOf(written: string): string {
  // A piece cut from a longer string would keep all of that string in memory.
  return Buffer.from(written)
    .toString()
    .replace(/_x([\da-fA-F]{4})_/g, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));
}

/** Gathers a string's runs of text, without the guide to their pronunciation that Japanese files add. */
export function richText(): Required<Visitor> & { take(): string } {
  let [gathered, inText, inGuide] = ["", false, false];
  const mark = (name: string, inside: boolean) => {
    if (name === "t") inText = inside;
    else if (name === "rPh") inGuide = inside;
  };
  return {
    open: (name) => mark(name, true),
    close: (name) => mark(name, false),
    text(text) {
      if (inText && !inGuide) gathered += text;
    },
    take() {
      const text = textOf(gathered).trim();
      gathered = "";
      return text;
    },
  };
}

async function readStrings(archive: Archive, part: string): Promise<string[]> {
  const strings: string[] = [];
  const current = richText();
  await archive.visit(part, {
    ...current,
    close: (name) => (name === "si" ? strings.push(current.take()) : current.close(name)),
  });
  return strings;
}

export async function readWorkbook(archive: Archive): Promise<Workbook> {
  const worksheets = new Map<string | undefined, string>();
  const parts = { sharedStrings: "xl/sharedStrings.xml", styles: "xl/styles.xml" };
  await archive.visit("xl/_rels/workbook.xml.rels", {
    open(_, { Id, Type = "", Target = "" }) {
      const part = Target.startsWith("/") ? Target.slice(1) : `xl/${Target}`;
      const kind = Type.split("/").at(-1);
      if (kind === "worksheet") worksheets.set(Id, part);
      else if (kind === "sharedStrings" || kind === "styles") parts[kind] = part;
    },
  });

  const sheets: Workbook["sheets"] = [];
  let from1904: boolean | undefined;
  await archive.visit("xl/workbook.xml", {
    open(element, { name, id, date1904 }) {
      if (element === "workbookPr") from1904 ??= date1904 === "1" || date1904 === "true";
      else if (element === "sheet" && name) sheets.push({ name: textOf(name), part: worksheets.get(id) });
    },
  });
  return {
    sheets,
    strings: archive.has(parts.sharedStrings) ? await readStrings(archive, parts.sharedStrings) : [],
    numberKinds: archive.has(parts.styles) ? await readNumberKinds(archive, parts.styles) : [],
    from1904: from1904 ?? false,
  };
}
