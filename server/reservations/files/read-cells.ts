import { currentCountryCode } from "@/domain/country";
import { msg } from "@/domain/message";
import { isCurrency } from "@/domain/money";
import { Refusal } from "@/domain/refusal";
import type { Revision } from "@/domain/reservations/revision";
import { isMarkOf } from "@/domain/typed/currency-marks";
import type { Typed } from "@/domain/typed/notation";
import { readWhole } from "@/domain/typed/number";
import { fold, quoted, tidy } from "@/domain/typed/text";
import { storable } from "@/server/db/database";
import { headerKey } from "@/server/tables/cells";

const STATUS_WORDS: [Revision["kind"], RegExp][] = [
  ["cancelled", /^cancel/],
  ["no-show", /^noshow$/],
  ["new", /^(?:confirmed|ok|booked|reserved|active|new|modified|guaranteed|inhouse|checked(?:in|out))$/],
];

export function readStatus(cell: Typed): Revision["kind"] {
  const [kind] = STATUS_WORDS.find(([, words]) => words.test(headerKey(String(cell)))) ?? [];
  if (kind) return kind;
  throw new Refusal(msg("file.notStatus", { value: quoted(cell) }));
}

export function readCollector(cell: Typed): Revision["collectedBy"] {
  const word = fold(cell).replace(/^the /, "");
  if (word === "hotel" || word === "channel") return word;
  throw new Refusal(msg("file.notCollector", { value: quoted(cell) }));
}

export function readCurrency(cell: Typed, own: string): string {
  if (isMarkOf(own, String(cell))) return own;
  const code = tidy(cell).toUpperCase();
  if (isCurrency(code)) return code;
  throw new Refusal(msg("input.notCurrencyCell", { value: quoted(cell) }));
}

export function readReference(cell: Typed): string {
  const text = readText(tidy(cell), 200);
  // It would never match the channel's, and the booking would count twice.
  if (/^\d(?:[.,]\d+)?e\+\d+$/i.test(text) || (typeof cell === "number" && cell >= 1e15)) {
    throw new Refusal(msg("file.lostDigits", { value: quoted(cell) }));
  }
  return text;
}

export function readText(cell: Typed, maxLength: number): string {
  // Line breaks, unbreakable spaces and control characters come along when text is pasted.
  const text = storable(String(cell))
    .normalize("NFC")
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim();
  if (text.length > maxLength) throw new Refusal(msg("file.textTooLong", { maxLength }));
  return text;
}

export function readCount(cell: Typed, min: number, max: number): number {
  const count = readWhole(cell);
  if (count >= min && count <= max) return count;
  throw new Refusal(msg("file.countRange", { min, max, count }));
}

const regions = new Intl.DisplayNames("en", { type: "region", fallback: "none" });
const LETTERS = [..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"];
let countries: Map<string, string> | undefined;

/** By its two letters or its English name. Undefined for anything else. */
export function countryNamed(cell: Typed): string | undefined {
  countries ??= new Map(
    LETTERS.flatMap((first) => LETTERS.map((second) => first + second)).flatMap((code) => {
      const name = regions.of(code);
      return name ? [code, name].map((text) => [fold(text), currentCountryCode(code)] as const) : [];
    }),
  );
  return countries.get(fold(cell));
}
