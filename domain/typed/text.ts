import type { Typed } from "./notation";

/** Plain digits, spaces and dashes in place of their wide, unbreakable and invisible relatives. */
export function tidy(value: Typed): string {
  // A spreadsheet keeps 15 digits; what follows is the noise of binary fractions.
  if (typeof value === "number") return String(Number(value.toPrecision(15)));
  return value
    .normalize("NFKC")
    .replace(/\p{Cf}/gu, "")
    .replace(/[\p{Pd}\u2212]/gu, "-")
    .replace(/\s+/g, " ")
    .trim();
}

/** For comparing words whatever their letter case and accents. */
export function fold(value: Typed): string {
  return tidy(value)
    .normalize("NFD")
    .replace(/[\u0300-\u036f]/g, "")
    .toLowerCase();
}

/** A value for a message, cut short so that a stray paragraph does not bury the cause. */
export function quoted(value: Typed): string {
  const text = tidy(value);
  return `"${text.length > 60 ? `${text.slice(0, 60)}…` : text}"`;
}
