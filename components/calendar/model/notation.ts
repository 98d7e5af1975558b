import type { Value } from "@/domain/edits/cell-value";
import { msg } from "@/domain/message";
import { parseMoney } from "@/domain/parse-money";
import type { DecimalSeparator } from "@/domain/typed/notation";
import { formatAmount, typedNumber } from "../../format";
import type { Say } from "../../messages";

/** What it takes to read and write the values in cells. */
export interface CellNotation {
  currency: string;
  separator: DecimalSeparator | undefined;
}

/** For the editor and the clipboard: what `readValue`, and the user's spreadsheet, read back. */
export function writeValue(value: Value, { separator }: CellNotation): string {
  if (value === null) return "";
  // not-prose: `readValue` reads these two words back, whatever the language of the page.
  if (typeof value === "boolean") return value ? "Closed" : "Open";
  const text = String(value).replace(/\.0+$/, "");
  return separator === "comma" ? text.replace(".", ",") : text;
}

/** For reading: thousands are grouped, and a whole amount has no decimals. */
export function showValue(value: NonNullable<Value>, currency: string, say: Say): string {
  if (typeof value === "boolean") return say(msg(value ? "grid.closed" : "grid.open"));
  if (typeof value === "number") return String(value).replace("-", "−");
  return value.endsWith("%") ? typedNumber(value) : formatAmount(parseMoney(value, currency), currency);
}
