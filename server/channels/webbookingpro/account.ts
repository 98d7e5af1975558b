import { z } from "zod";
import { asIssue } from "@/domain/issues";
import { type Message, msg } from "@/domain/message";
import type { FormField } from "../contract/form";
import type { Link } from "../contract/link";
import type { Terms } from "../contract/terms";

export const NAME = "WebBookingPro";
/** The hotel code of a connection whose property is yet to be created. */
export const NEW_HOTEL = "new";

export const credentialsSchema = z.object({
  pmsCid: z
    .string({ error: asIssue(msg("webbookingpro.idNeeded")) })
    .trim()
    .regex(/^[a-z0-9]+$/, asIssue(msg("webbookingpro.badIdForm"))),
  sharedSecret: z
    .string({ error: asIssue(msg("webbookingpro.secretNeeded")) })
    .min(1, asIssue(msg("webbookingpro.secretNeeded"))),
  password: z.string().default(""),
});
export const settingsSchema = z.object({
  rooms: z.enum(["theirs", "ours"]).default("theirs"),
  pricing: z.enum(["occupancy", "room"]).default("occupancy"),
});

export type Credentials = z.infer<typeof credentialsSchema>;
export type Settings = z.infer<typeof settingsSchema>;
export type WbpLink = Link<Credentials, Settings>;
export type WbpTerms = Terms<Settings>;

export const credentialsForm: FormField[] = [
  { name: "pmsCid", label: msg("webbookingpro.pmsCid") },
  { name: "sharedSecret", label: msg("webbookingpro.sharedSecret"), secret: true },
  {
    name: "password",
    label: msg("webbookingpro.password"),
    help: msg("webbookingpro.passwordHelp"),
    secret: true,
    optional: true,
  },
];

export const settingsForm: FormField[] = [
  {
    name: "rooms",
    label: msg("webbookingpro.rooms"),
    help: msg("webbookingpro.roomsHelp"),
    choices: [
      { value: "theirs", label: msg("webbookingpro.roomsTheirs") },
      { value: "ours", label: msg("webbookingpro.roomsOurs") },
    ],
  },
  {
    name: "pricing",
    label: msg("webbookingpro.pricing"),
    help: msg("webbookingpro.pricingHelp"),
    choices: [
      { value: "occupancy", label: msg("webbookingpro.pricingOccupancy") },
      { value: "room", label: msg("webbookingpro.pricingRoom") },
    ],
  },
];

export function checkCode(kind: "hotel" | "room" | "rate", code: string): Message | null {
  return /^\S{1,64}$/.test(code) && code !== "0" ? null : msg("webbookingpro.badCode", { kind });
}
