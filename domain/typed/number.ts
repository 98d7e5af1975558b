import { msg } from "../message";
import { Refusal } from "../refusal";
import { Ambiguity, DECIMAL_SEPARATORS, type DecimalSeparator, type Typed } from "./notation";
import { quoted, tidy } from "./text";

// Groups of two are India's: 1,20,000.
const spelling = (group: string, decimal: string) =>
  new RegExp(
    `^([+-]?)(\\d*|[1-9]\\d{0,2}(?:[${group} '’]\\d{3})+|[1-9]\\d?(?:,\\d\\d)+,\\d{3})(?:[${decimal}](\\d*))?$`,
  );
const SPELLINGS = { point: spelling(",", "."), comma: spelling(".", ",") };

/** The plain decimal that the text is under each separator, where it is one. */
type Readings = Record<DecimalSeparator, string | null>;

function readingsOf(text: string): Readings {
  const under = (separator: DecimalSeparator) => {
    const [, sign, whole = "", fraction = ""] = SPELLINGS[separator].exec(text) ?? [];
    if (whole + fraction === "" || (separator === "comma" && whole.includes(","))) return null;
    return `${sign === "-" ? "-" : ""}${whole.replace(/\D/g, "") || "0"}${fraction && `.${fraction}`}`;
  };
  return { point: under("point"), comma: under("comma") };
}

/** The separator that these values show, or undefined when they show none, or both. */
export function settleDecimalSeparator(values: Iterable<Typed>): DecimalSeparator | undefined {
  const shown = new Set<DecimalSeparator>();
  for (const value of new Set(values)) {
    if (typeof value === "number") continue;
    const { point, comma } = readingsOf(/\d(?:[\d.,'’ ]*\d)?/.exec(tidy(value))?.[0] ?? "");
    if ((point === null) !== (comma === null)) shown.add(point === null ? "comma" : "point");
  }
  return shown.size === 1 ? [...shown][0] : undefined;
}

/** A plain decimal, or null when the text is no number. Only the likes of "1,200" need the separator. */
export function readDecimal(text: string, separator: DecimalSeparator | undefined): string | null {
  const readings = readingsOf(text);
  const { point, comma } = readings;
  if (point === null || comma === null || point === comma) return point ?? comma;
  if (separator) return readings[separator];
  throw new Ambiguity({
    ambiguous: "decimal-separator",
    example: text,
    choices: DECIMAL_SEPARATORS.map((value) => ({ value, meaning: String(Number(readings[value])) })),
  });
}

/** The decimal separator under which the mark in "1,200" or "1.200" separates thousands. */
export function asThousands(text: string): DecimalSeparator {
  return text.includes(",") ? "point" : "comma";
}

/** A count: "3", "3.0", "1 200" or "3 nights". */
export function readWhole(value: Typed, separator?: DecimalSeparator): number {
  const text = tidy(value).replace(/ ?(?:nights?|days?|rooms?)$/i, "");
  const settled = typeof value === "number" ? "point" : (separator ?? asThousands(text));
  const count = Number(readDecimal(text, settled) ?? Number.NaN);
  if (!Number.isSafeInteger(count)) throw new Refusal(msg("input.notWhole", { value: quoted(value) }));
  return count;
}

export function isPercent(value: Typed): boolean {
  return typeof value === "string" && /^%|%$/.test(tidy(value));
}

/** "12,5 %" and "12.5" are both 12.5. */
export function readPercent(value: Typed): number {
  const text = tidy(value).replace(/^% ?| ?%$/, "");
  // No percent has thousands, so a lone mark is the decimal one.
  const percent = readDecimal(text, text.includes(",") ? "comma" : "point");
  if (percent === null) throw new Refusal(msg("input.notPercent", { value: quoted(value) }));
  return Number(percent);
}

/** An exchange rate. 1.085 and 1085 are both plausible, so a mark that may part thousands is refused. */
export function readRate(value: Typed, separator: DecimalSeparator | undefined): number {
  const text = tidy(value);
  const { point, comma } = readingsOf(text);
  const rate = readDecimal(text, separator);
  if (rate === null) throw new Refusal(msg("input.notRate", { value: quoted(value) }));
  if (point !== null && comma !== null && point !== comma && !rate.includes("."))
    throw new Refusal(
      msg("input.ambiguousNumber", { value: quoted(value), point: Number(point), comma: Number(comma) }),
    );
  return Number(rate);
}
