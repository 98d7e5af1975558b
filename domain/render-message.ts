import { mapValues } from "es-toolkit";
import { createTranslator } from "use-intl/core";
import { en } from "@/messages/en";
import type { Field } from "./fields";
import type { Joint, Message, MessageCode, Param } from "./message";
import { asMessage, type Words } from "./message";
import { describeNight, type Night } from "./night";

/** How one reader's dates, fields and amounts are written. */
export interface Spelling {
  night(night: Night): string;
  field(field: Field): string;
  money(amount: string, currency: string): string;
}

/** The library's translator. `msg` has checked the parameters, which a code known only at run time cannot be. */
type Translate = (code: MessageCode, values?: Record<string, string | number>) => string;

const SEPARATORS = { comma: ", ", semicolon: "; ", space: " ", nothing: "" };

function join(parts: string[], joint: Joint, locale: string): string {
  if (joint !== "and" && joint !== "or") return parts.join(SEPARATORS[joint]);
  return new Intl.ListFormat(locale, { type: joint === "and" ? "conjunction" : "disjunction" }).format(parts);
}

export function createRenderer(translator: unknown, locale: string, spelling: Spelling) {
  const translate = translator as Translate;

  function spell(param: Param): string | number {
    if (typeof param !== "object") return param;
    if ("code" in param) return render(param);
    if ("night" in param) return spelling.night(param.night);
    if ("field" in param) return spelling.field(param.field);
    if ("amount" in param) return spelling.money(param.amount, param.currency);
    return join(
      param.list.map((part) => String(spell(part))),
      param.joinedBy,
      locale,
    );
  }

  function render({ code, params }: Message): string {
    return translate(code, params && mapValues(params, spell));
  }
  return (param: Param): string => String(spell(param));
}

export const ENGLISH = "en-GB";

/** As the API, webhooks, e-mail and logs write a message: "12 March 2027", "120.50 EUR", and a field by its name in the API. */
export const inEnglish = createRenderer(createTranslator({ locale: ENGLISH, messages: en }), ENGLISH, {
  night: describeNight,
  field: (field) => field,
  money: (amount, currency) => `${amount} ${currency}`,
});

export type WithEnglish<M extends Message> = M & Required<Message> & { message: string };

/** As the API gives a message: in English, and as data for a program or a page to word by itself. */
export function withEnglish<M extends Message>(said: M): WithEnglish<M> {
  return { ...said, params: said.params ?? {}, message: inEnglish(said) };
}

/** Why a stay cannot be booked, as the API gives it. */
export function describeReasons(reasons: Words[]) {
  return { reasons: reasons.map(inEnglish), reasonMessages: reasons.map(asMessage) };
}

export function describeWarnings(warnings: Message[]) {
  return { warnings: warnings.map(inEnglish), warningMessages: warnings };
}
