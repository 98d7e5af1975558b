import { z } from "zod";
import { type Message, msg } from "@/domain/message";
import type { ChannelDocument } from "../contract/deliveries";
import type { FormField } from "../contract/form";
import type { Link } from "../contract/link";
import type { Terms } from "../contract/terms";
import { requiredText } from "../credentials";

export const NAME = "Channex";
/** The hotel code of a connection whose property is yet to be created or chosen. */
export const NEW_HOTEL = "new";

export const credentialsSchema = z.object({ apiKey: requiredText(msg("setting.apiKeyNeeded")) });
export const settingsSchema = z.object({
  rooms: z.enum(["theirs", "ours"]).default("theirs"),
  taxes: z.enum(["no", "yes"]).default("no"),
});

export const credentialsForm: FormField[] = [
  { name: "apiKey", label: msg("channex.apiKey"), help: msg("channex.apiKeyHelp"), secret: true },
];

export const settingsForm: FormField[] = [
  {
    name: "rooms",
    label: msg("channex.rooms"),
    help: msg("channex.roomsHelp"),
    choices: [
      { value: "theirs", label: msg("channex.roomsTheirs") },
      { value: "ours", label: msg("channex.roomsOurs") },
    ],
  },
  {
    name: "taxes",
    label: msg("channex.taxes"),
    help: msg("channex.taxesHelp"),
    choices: [
      { value: "no", label: msg("channex.taxesNo") },
      { value: "yes", label: msg("channex.taxesYes") },
    ],
  },
];

export type Credentials = z.infer<typeof credentialsSchema>;
export type Settings = z.infer<typeof settingsSchema>;
export type ChannexLink = Link<Credentials, Settings>;
export type ChannexTerms = Terms<Settings>;
export type ChannexDocument = ChannelDocument<Credentials, Settings>;

/** Whether Roomwire keeps the property's rooms, plans, details and webhook. If not, it changes none of them. */
export const isKept = ({ settings }: ChannexTerms) => settings.rooms === "ours";

/** The calendar's fields under Channex's names, prices aside. */
export const RESTRICTIONS = [
  ["closed", "stop_sell"],
  ["closedToArrival", "closed_to_arrival"],
  ["closedToDeparture", "closed_to_departure"],
  ["minStayArrival", "min_stay_arrival"],
  ["minStayThrough", "min_stay_through"],
  ["maxStayArrival", "max_stay"],
] as const;

/** Channex refuses a null, so these stand for no limit. */
export const NO_LIMIT: Record<string, number> = { min_stay_arrival: 1, min_stay_through: 1, max_stay: 0 };

/** Channex issues UUIDs. The check is looser, and only keeps out names and pasted addresses. */
export function checkCode(kind: "hotel" | "room" | "rate", code: string): Message | null {
  return /^[\w-]{1,64}$/.test(code) ? null : msg("channex.badCode", { kind });
}
