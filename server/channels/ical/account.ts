import { z } from "zod";
import { asIssue } from "@/domain/issues";
import { msg } from "@/domain/message";
import { upTo } from "@/domain/up-to";
import type { FormField } from "../contract/form";
import type { Link } from "../contract/link";

/** Each is one listing on the other site. Its number is the room code of its mappings. */
export const LISTINGS = upTo(10).map(String);

/** A saved address is never shown, and an empty field keeps it, so it takes a word to remove one. */
const NONE = /^(?:none)?$/i;

const address = z
  .string()
  .trim()
  .max(2000)
  .transform((given) => (NONE.test(given) ? undefined : given.replace(/^webcals?:/i, "https:")))
  .pipe(z.url({ protocol: /^https?$/, error: asIssue(msg("setting.icalAddress")) }).optional())
  .optional();

export const credentialsSchema = z.object(
  Object.fromEntries(LISTINGS.map((room) => [`calendar${room}`, address])),
);

const HELP: Record<string, string> = {
  1: "A listing’s export link, from the other site. Map it with the room code 1.",
  2: "Map it with the room code 2, and so on. To remove a saved address, type “none”.",
};

export const credentialsForm: FormField[] = LISTINGS.map((room) => ({
  name: `calendar${room}`,
  label: `Calendar address ${room}`,
  help: HELP[room],
  secret: true,
  optional: true,
}));

export const settingsSchema = z.object({ blocks: z.enum(["ignore", "hold"]).default("ignore") });

export const settingsForm: FormField[] = [
  {
    name: "blocks",
    label: "Nights blocked on the other site",
    help: "Sites also block nights by themselves: for notice, for cleaning, and past their booking window.",
    choices: [
      { value: "ignore", label: "Stay on sale everywhere else" },
      { value: "hold", label: "Take a room off sale, like a booking" },
    ],
  },
];

export type Credentials = z.infer<typeof credentialsSchema>;
export type Settings = z.infer<typeof settingsSchema>;
export type IcalLink = Link<Credentials, Settings>;

/** iCal has no codes of its own, so the hotel's and the rate's can be anything. */
export function checkCode(kind: "hotel" | "room" | "rate", code: string): string | null {
  if (kind !== "room" || LISTINGS.includes(code)) return null;
  return `Give the number of the listing’s calendar address, from 1 to ${LISTINGS.length}. The rate code can be any word.`;
}
