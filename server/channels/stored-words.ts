import { z } from "zod";
import type { Message, MessageCode, Param, Words } from "@/domain/message";
import { en } from "@/messages/en";
import type { Json } from "./json";

// A poll's reply is stored before it is read, so what the connector has to say about the poll is stored in it,
// in the two members that `describeWords` makes.

const CODES = new Set(
  Object.entries(en).flatMap(([group, keys]) => Object.keys(keys).map((key) => `${group}.${key}`)),
);

const param: z.ZodType<Param> = z.lazy(() =>
  z.union([
    z.string(),
    z.number(),
    storedMessage,
    z.object({
      list: z.array(param),
      joinedBy: z.enum(["and", "or", "comma", "semicolon", "space", "line", "nothing"]),
    }),
  ]),
);

export const storedMessage: z.ZodType<Message> = z.object({
  code: z.custom<MessageCode>((code) => CODES.has(String(code))),
  params: z.record(z.string(), param).optional(),
});

/** Gives the English where an earlier release stored no data, or used a code that is gone. */
export function readStoredWords(owner: Json, name: string): Words | undefined {
  return storedMessage.safeParse(owner.at(`${name}Message`).value).data ?? owner.text(name);
}
