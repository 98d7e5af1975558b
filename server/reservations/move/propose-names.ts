import { freeCode } from "@/domain/catalog";
import type { Values } from "../files/file-values";
import type { Named } from "./draft-catalog";

/** Of each kind. A file has more only when the wrong column is taken for its rooms. */
export const MAX_PROPOSED = 300;

export interface NameProposal {
  text: string;
  /** What would be created for it. */
  own: Named;
  /** What it means unless the person says otherwise: its own code, or that of something which exists. */
  means: string | null;
  isGuess: boolean;
}

export const byText = (a: { text: string }, b: { text: string }) =>
  a.text.localeCompare(b.text, "en", { numeric: true });

/**
 * A new room type or plan for each of a file's names that the property does not have. `unnamed` is what to call
 * the one that its rows do not name, if it is to be proposed too.
 */
export function proposeNames(values: Values, existing: Named[], unnamed?: string): NameProposal[] {
  const found = values
    .found()
    .slice(0, MAX_PROPOSED)
    .sort(byText)
    .map((value) => ({ ...value, guess: values.describe(value).guess }));
  const taken = existing.map(({ code }) => code);

  return found.flatMap(({ text, known, isUnnamed, by, means, guess }) => {
    const name = isUnnamed ? unnamed : text.slice(0, 200);
    if (known !== null || !name) return [];
    const own = { code: freeCode(name, taken), name };
    taken.push(own.code);
    if (by !== null) return { text, own, means, isGuess: false };
    // Two names in one file are seldom the same room.
    const isGuess =
      Boolean(guess) && found.filter((other) => (other.means ?? other.guess) === guess).length === 1;
    return { text, own, means: isGuess ? guess : own.code, isGuess };
  });
}
