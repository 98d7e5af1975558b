import type { Revision } from "@/domain/revision";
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

export function searchColumnsOf({ externalId, references, guest, stays }: Revision) {
  const line = (texts: (string | undefined)[]) => [...new Set(wordsOf(texts.join(" ")))].join(" ");
  const people = [guest?.name, ...stays.map((stay) => stay.guestName), guest?.company, guest?.email];
  return {
    searchText: ` ${line([externalId, ...references])} | ${line([...people, guest?.phone?.replace(/\D/g, "")])}`,
    sortName: [...wordsOf(guest?.name ?? "").join(" ")].slice(0, SORTED_LENGTH).join(""),
  };
}
