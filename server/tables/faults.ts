import { Refusal } from "@/domain/refusal";
import { Ambiguity } from "@/domain/typed/notation";
import { quoted } from "@/domain/typed/text";
import type { Table } from "./table";

const MAX_FAULTS = 20;

/** "Row 7, column D ("Price")", as a spreadsheet would let one find it. */
export function placeIn({ headers }: Table, row: number, column?: number): string {
  if (column === undefined) return `Row ${row}`;
  const header = headers[column];
  return `Row ${row}, column ${lettersOf(column)}${header ? ` (${quoted(header)})` : ""}`;
}

function lettersOf(column: number): string {
  return (
    (column < 26 ? "" : lettersOf(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26))
  );
}

/** Gathers what is wrong with a table, so that one refusal names several things to mend, one on each line. */
export class Faults {
  private readonly lines = new Map<string, string>();

  constructor(private readonly table: Table) {}

  /** A cause that recurs is named at its first place only. */
  add(row: number, column: number | undefined, message: string): void {
    const cause = `${column}:${message}`;
    if (this.lines.has(cause)) return;
    this.lines.set(cause, `${placeIn(this.table, row, column)}: ${message}`);
    if (this.lines.size === MAX_FAULTS) this.refuseAny();
  }

  /** What `read` gives, or undefined once its refusal is noted. An ambiguity goes on up, with its place. */
  attempt<T>(row: number, column: number | undefined, read: () => T): T | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      if (error instanceof Ambiguity) {
        this.refuseAny();
        const answers = error.question.choices.map(({ value }) => value).join(" or ");
        const option = error.question.ambiguous === "date-order" ? "dateOrder" : "decimalSeparator";
        error.message = `${placeIn(this.table, row, column)}: ${error.message} Nothing in the file settles it: set the query parameter ${option} to ${answers}.`;
        throw error;
      }
      this.add(row, column, error.message);
      return undefined;
    }
  }

  refuseAny(): void {
    if (this.lines.size > 0) throw new Refusal([...this.lines.values()].join("\n"));
  }
}
