import { msg } from "@/domain/message";
import { isNight, type Night } from "@/domain/night";
import { at, faultAt, Refusal } from "@/domain/refusal";
import { readAmount } from "@/domain/typed/amount";
import { readPercent, readWhole } from "@/domain/typed/number";
import { browserNotation } from "../format";

/** Reads a form's fields as people type them. A blank is null; a fault is refused under the field's name. */
export function formValues(form: HTMLFormElement) {
  const data = new FormData(form);
  const { decimalSeparator } = browserNotation();
  /** Untrimmed, for passwords. */
  const raw = (name: string) => String(data.get(name) ?? "");
  const text = (name: string) => raw(name).trim();
  const read = <T>(name: string, reader: (typed: string) => T) =>
    text(name) ? at(name, () => reader(text(name))) : null;
  const needed = <T>(name: string, value: T | null): T => {
    if (value === null) throw new Refusal(faultAt(name, msg("input.needed")));
    return value;
  };

  return {
    raw,
    text,
    read,
    needed,
    flag: (name: string) => data.has(name),
    all: (name: string) => data.getAll(name).map(String),
    whole: (name: string) => read(name, (typed) => readWhole(typed, decimalSeparator)),
    night(name: string): Night {
      if (!isNight(text(name))) throw new Refusal(faultAt(name, msg("input.chooseDate")));
      return text(name);
    },
    percent: (name: string) => read(name, readPercent),
    amount: (name: string, currency: string) =>
      read(name, (typed) => readAmount(typed, currency, decimalSeparator)),
    choice: <T extends string>(name: string, choices: readonly T[]) =>
      needed(name, choices.find((choice) => choice === raw(name)) ?? null),
  };
}

export type FormValues = ReturnType<typeof formValues>;
