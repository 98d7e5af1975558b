import type { Message } from "@/domain/message";
import type { SentFault } from "@/domain/refusal";
import { useSay } from "../messages";

export interface Faults {
  byField: Record<string, Message>;
  /** What concerns no one field. */
  rest: Message[];
}

export const NO_FAULTS: Faults = { byField: {}, rest: [] };

/** Deals faults to a form's fields, whose names are the input's paths. A path that names a group goes to the group's first field. */
export function placeFaults(faults: SentFault[], names: string[]): Faults {
  const placed: Faults = { byField: {}, rest: [] };
  for (const { path, ...said } of faults) {
    const name =
      names.find((name) => name === path) ??
      (path?.endsWith("]") ? names.find((name) => name.startsWith(`${path}.`)) : undefined);
    if (name) placed.byField[name] ??= said;
    else placed.rest.push(said);
  }
  return placed;
}

/** Gives the sentence for each field whose name starts with `path`, if it has a fault. */
export function useFaultsAt(byField: Faults["byField"], path = ""): (name: string) => string | undefined {
  const say = useSay();
  return (name) => {
    const fault = byField[path + name];
    return fault && say(fault);
  };
}
