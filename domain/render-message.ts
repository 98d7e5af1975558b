import { createTranslator } from "use-intl/core";
import { en } from "@/messages/en";
import { createRenderer } from "./create-renderer";
import { ENGLISH } from "./language";
import { asMessage, type Message, type Words } from "./message";
import { describeNight } from "./night";

/** As the API, webhooks and logs write a message: "12 March 2027", "120.50 EUR", and a field by its name in the API. */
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

type Described<Name extends string, None> = Record<Name, string | None> &
  Record<`${Name}Message`, Message | None>;

/** As the API gives words that have a field of their own: the English under `name`, and the data beside it. */
export function describeWords<Name extends string, W extends Words | null>(name: Name, words: W) {
  const [text, message] = words === null ? [null, null] : [inEnglish(words), asMessage(words)];
  return { [name]: text, [`${name}Message`]: message } as Described<Name, Extract<W, null>>;
}
