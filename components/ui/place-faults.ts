import { FIELD_LABELS, LIMITS } from "@/domain/fields";
import { formatSentence } from "../format";

export interface Faults {
  byField: Record<string, string>;
  /** What concerns no one field. */
  rest: string;
}

export const NO_FAULTS: Faults = { byField: {}, rest: "" };

const PATH = /^(?:[a-z][\w.[\]]*: )+/;

/**
 * Deals a refusal such as "mappings[0]: channelRoom: A code is needed." to the form's fields, whose
 * names are the input's paths. A path that names a group goes to the group's first field.
 */
export function placeFaults(message: string, names: string[]): Faults {
  const byField: Faults["byField"] = {};
  const rest: string[] = [];
  for (const fault of message.split(/(?<=\.|characters|\d) (?=[a-z][\w.[\]]*: )/)) {
    const prefix = PATH.exec(fault)?.[0] ?? "";
    const path = prefix.slice(0, -2).replaceAll(": ", ".");
    const words = LIMITS.reduce(
      (text, limit) => text.replaceAll(`(${limit}, `, `(${FIELD_LABELS[limit]} `),
      // Only now, since a date such as "12. marts: " would pass for a path.
      formatSentence(fault.slice(prefix.length)),
    );
    const name =
      names.find((name) => name === path) ??
      (path.endsWith("]") ? names.find((name) => name.startsWith(`${path}.`)) : undefined);
    if (name) byField[name] ??= words;
    else rest.push(words);
  }
  return { byField, rest: rest.join(" ") };
}
