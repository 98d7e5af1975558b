import type { Revision } from "@/domain/reservations/revision";
import { wordsOf } from "@/domain/typed/text";

/** Keeps a name within what an index entry can hold. */
const SORTED_LENGTH = 100;

/**
 * Words as the search column holds them. Under the C locale a trigram index skips all but ASCII, so
 * other scripts are spelt in capitals, which no folded word has: a Z, then A to P for four hex digits.
 */
export function indexedWordsOf(text: string): string[] {
  const spell = (unit: string) =>
    String.fromCharCode(90, ...[12, 8, 4, 0].map((shift) => 65 + ((unit.charCodeAt(0) >> shift) & 15)));
  return wordsOf(text).map((word) => word.replace(/[^a-z\d]/g, spell));
}

export function searchColumnsOf({ externalId, references, guest, stays, profiles }: Revision) {
  const line = (texts: (string | undefined)[]) => [...new Set(indexedWordsOf(texts.join(" ")))].join(" ");
  const named = [...stays.map((stay) => stay.guestName), ...(profiles?.people ?? []).map(({ name }) => name)];
  const people = [guest?.name, ...named, guest?.company, guest?.email];
  return {
    searchText: ` ${line([externalId, ...references])} | ${line([...people, guest?.phone?.replace(/\D/g, "")])}`,
    sortName: [...wordsOf(guest?.name ?? "").join(" ")].slice(0, SORTED_LENGTH).join(""),
  };
}
