import { createReadStream } from "node:fs";
import { pipeline } from "node:stream";
import { createGunzip } from "node:zlib";
import { msg } from "@/domain/message";
import { Refusal } from "@/domain/refusal";
import { headerSchema, migrations } from "./format";

const BATCH_LENGTH = 2 ** 22;

/** Not `readline`, which in later Node.js releases also breaks at a U+2028 inside a row. */
async function* linesIn(file: string): AsyncGenerator<string, void> {
  try {
    let begun = "";
    for await (const text of pipeline(createReadStream(file), createGunzip(), () => {}).setEncoding("utf8")) {
      const lines: string[] = text.split("\n");
      lines[0] = begun + lines[0];
      begun = lines.pop() ?? "";
      yield* lines;
    }
    if (begun) yield begun;
  } catch (error) {
    const missing = error instanceof Error && "code" in error && error.code === "ENOENT";
    throw new Refusal(missing ? msg("operator.noFile", { file }) : msg("operator.damagedBackup", { file }));
  }
}

function parseHeader(line: string) {
  try {
    return headerSchema.parse(JSON.parse(line));
  } catch {
    throw new Refusal(msg("operator.notBackup"));
  }
}

/** The header, and the rows in batches of one table each, as JSON arrays. */
export async function readBackup(file: string) {
  const lines = linesIn(file);
  const header = parseHeader((await lines.next()).value ?? "");
  if (header.migrations > migrations().length) throw new Refusal(msg("operator.newerBackup"));

  async function* batches() {
    let table: string | null = "";
    let rows: string[] = [];
    let length = 0;
    for await (const line of lines) {
      const isRow = line.startsWith("{");
      if (table && rows.length > 0 && (!isRow || length > BATCH_LENGTH)) {
        yield { table, rows: `[${rows.join()}]` };
        [rows, length] = [[], 0];
      }
      if (isRow) rows.push(line);
      else table = JSON.parse(line);
      length += line.length;
    }
    if (table !== null) throw new Refusal(msg("operator.cutShort", { file }));
  }
  return { header, batches: batches() };
}
