import { kebabCase } from "es-toolkit";
import { type Message, msg, verbatim } from "@/domain/message";
import { deed as known } from "@/messages/en/deed";

const isKnown = (key: string): key is keyof typeof known => Object.hasOwn(known, key);

/** An audit entry's deed, for a page to word. One that an earlier release named otherwise stays as it was stored. */
export function deedMessage(stored: string): Message {
  const key = kebabCase(stored.replaceAll("'", ""));
  return isKnown(key) ? msg(`deed.${key}`) : verbatim(stored);
}
