import type { Revision } from "@/domain/reservations/revision";
import { fold } from "@/domain/typed/text";

/** Letters that Unicode does not take apart into a plain one and an accent. */
const PLAIN: Record<string, string> = {
  ß: "ss",
  æ: "ae",
  œ: "oe",
  ø: "o",
  ł: "l",
  đ: "d",
  ð: "d",
  þ: "th",
  ħ: "h",
  ı: "i",
  ς: "σ",
};
const UNUSUAL = new RegExp(`[${Object.keys(PLAIN).join("")}]`, "g");

/** Keeps a name within what an index entry can hold. */
const SORTED_LENGTH = 100;

/** Letters and digits without case or accents. Folded here, since a database's own rules vary with its locale. */
export function wordsOf(text: string): string[] {
  const plain = fold(text)
    .replace(UNUSUAL, (letter) => PLAIN[letter] ?? letter)
    .replace(/['’ʼ`]/g, "");
  return plain.match(/[\p{L}\p{N}\p{M}]+/gu) ?? [];
}

/**
 * Words as the search column holds them. Under the C locale a trigram index skips all but ASCII, so
 * other scripts are spelt in capitals, which no folded word has: a Z, then A to P for four hex digits.
 */
export function indexedWordsOf(text: string): string[] {
  const spell = (unit: string) =>
    String.fromCharCode(90, ...[12, 8, 4, 0].map((shift) => 65 + ((unit.charCodeAt(0) >> shift) & 15)));
  return wordsOf(text).map((word) => word.replace(/[^a-z\d]/g, spell));
}

export function searchColumnsOf({ externalId, references, guest, stays }: Revision) {
  const line = (texts: (string | undefined)[]) => [...new Set(indexedWordsOf(texts.join(" ")))].join(" ");
  const people = [guest?.name, ...stays.map((stay) => stay.guestName), guest?.company, guest?.email];
  return {
    searchText: ` ${line([externalId, ...references])} | ${line([...people, guest?.phone?.replace(/\D/g, "")])}`,
    sortName: [...wordsOf(guest?.name ?? "").join(" ")].slice(0, SORTED_LENGTH).join(""),
  };
}
