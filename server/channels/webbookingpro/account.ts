import { z } from "zod";
import { asIssue } from "@/domain/issues";
import { msg } from "@/domain/message";
import type { FormField } from "../contract/form";
import type { Link } from "../contract/link";
import type { Terms } from "../contract/terms";

export const NAME = "WebBookingPro";
/** The hotel code of a connection whose property is yet to be created. */
export const NEW_HOTEL = "new";

export const credentialsSchema = z.object({
  pmsCid: z
    .string({ error: asIssue(msg("setting.webbookingproIdNeeded")) })
    .trim()
    .regex(/^[a-z0-9]+$/, asIssue(msg("setting.webbookingproIdForm"))),
  sharedSecret: z
    .string({ error: asIssue(msg("setting.webbookingproSecretNeeded")) })
    .min(1, asIssue(msg("setting.webbookingproSecretNeeded"))),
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
  { name: "pmsCid", label: "PMS ID (cid)" },
  { name: "sharedSecret", label: "Shared secret", secret: true },
  {
    name: "password",
    label: "Property password",
    help: "Empty for a new hotel.",
    secret: true,
    optional: true,
  },
];

export const settingsForm: FormField[] = [
  {
    name: "rooms",
    label: "Rooms and rate plans",
    help: "Following Roomwire, they are renamed and resized with yours, and deleted when you retire yours. Each update may clear a room’s description and photos there.",
    choices: [
      { value: "theirs", label: "Are managed in WebBookingPro" },
      { value: "ours", label: "Follow Roomwire" },
    ],
  },
  {
    name: "pricing",
    label: "Prices",
    help: "Charges for further guests count only where WebBookingPro has occupancy-based pricing switched on.",
    choices: [
      { value: "occupancy", label: "With charges for further guests" },
      { value: "room", label: "One price for the room" },
    ],
  },
];

export function checkCode(kind: "hotel" | "room" | "rate", code: string): string | null {
  const thing = { hotel: "property", room: "room", rate: "rate plan" }[kind];
  return /^\S{1,64}$/.test(code) && code !== "0"
    ? null
    : `Give the ID of the ${thing} on WebBookingPro, which has no spaces and is not 0.`;
}
