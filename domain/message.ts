import { mapValues } from "es-toolkit";
import type { ICUArgs } from "use-intl/core";
import type { en } from "@/messages/en";
import type { Field } from "./fields";
import { formatMoney, type Minor } from "./money";
import { type Night, type NightRange, rangesOf } from "./night";

export type Catalogue = typeof en;

declare module "use-intl" {
  interface AppConfig {
    Messages: Catalogue;
  }
}

/** Each code with its template. */
type Templates = {
  [Group in keyof Catalogue as `${Group}.${keyof Catalogue[Group] & string}`]: Catalogue[Group];
};
export type MessageCode = keyof Templates;
type TemplateOf<Code extends MessageCode> = Code extends `${string}.${infer Key}`
  ? Templates[Code][Key & keyof Templates[Code]] & string
  : never;

/** What a message says, as JSON. Whoever shows it spells the nights, fields and amounts, and renders the messages within. */
export type Param =
  | string
  | number
  | Message
  | { night: Night }
  | { field: Field }
  | { amount: string; currency: string }
  | { list: Param[]; joinedBy: Joint };

export type Joint = "and" | "or" | "comma" | "semicolon" | "space" | "line" | "nothing";

/** Something to tell a person. It is stored, sent and compared as this, and becomes a sentence only at the edge. */
export interface Message {
  code: MessageCode;
  params?: Record<string, Param>;
}

export type ParamsOf<Code extends MessageCode> = ICUArgs<
  TemplateOf<Code>,
  { ICUArgument: Param; ICUNumberArgument: number; ICUDateArgument: never }
>;

/** The compiler checks the code, and that the parameters are those of its template. */
export function msg<Code extends MessageCode>(
  code: Code,
  ...[params]: [keyof ParamsOf<Code>] extends [never] ? [] : [ParamsOf<Code>]
): Message {
  return params ? { code, params: params as Record<string, Param> } : { code };
}

export function verbatim(text: string): Message {
  return msg("common.verbatim", { text });
}

/** A plain string is not Roomwire's to word: it is a channel's own, a person's, or was stored by an earlier release. */
export type Words = Message | string;

export function asMessage(param: Param): Message {
  return typeof param === "object" && "code" in param ? param : msg("common.verbatim", { text: param });
}

/** The same words with each piece of outside text in them changed, as to hide a secret. */
export function mapText<P extends Param>(param: P, change: (text: string) => string): P {
  const map = (part: Param): Param => {
    if (typeof part === "string") return change(part);
    if (typeof part === "number") return part;
    if ("list" in part) return { ...part, list: part.list.map(map) };
    return "code" in part && part.params ? { ...part, params: mapValues(part.params, map) } : part;
  };
  return map(param) as P;
}

/** Several messages as one, each a sentence of it. */
export function sentences(messages: Words[]): Message {
  return msg("common.verbatim", { text: listParam(messages, "space") });
}

export function nightParam(night: Night): Param {
  return { night };
}

export function fieldLabel(field: Field): Message {
  return msg(`field.${field}`);
}

export function moneyParam(amount: Minor, currency: string): Param {
  return { amount: formatMoney(amount, currency), currency };
}

export function listParam(list: Param[], joinedBy: Joint): Param {
  return { list, joinedBy };
}

export function rangeParam({ from, to }: NightRange): Param {
  return from === to
    ? { night: from }
    : msg("common.nightRange", { from: { night: from }, to: { night: to } });
}

export function reversedRange({ from, to }: NightRange): Message | null {
  return to < from ? msg("input.datesReversed", { from, to }) : null;
}

const RANGES_NAMED = 3;

/** The first few runs of these nights. */
export function nightsParam(nights: Night[]): Param {
  const ranges = rangesOf(nights);
  const more = ranges.length > RANGES_NAMED ? [msg("common.andLater")] : [];
  return listParam([...ranges.slice(0, RANGES_NAMED).map(rangeParam), ...more], "semicolon");
}
