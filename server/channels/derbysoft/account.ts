import { z } from "zod";
import { asIssue } from "@/domain/issues";
import { type Message, msg } from "@/domain/message";
import type { FormField } from "../contract/form";
import type { Link } from "../contract/link";
import type { Terms } from "../contract/terms";
import { requiredText } from "../credentials";

/** Roomwire supplies, so the other side is never DerbySoft itself. */
export const PEER = "The distributor";

const partyId = (missing: Message) =>
  requiredText(missing).max(32, asIssue(msg("setting.derbysoftIdTooLong")));

export const credentialsSchema = z.object({
  apiKey: requiredText(msg("setting.distributorKeyNeeded")),
  supplierId: partyId(msg("setting.supplierIdNeeded")),
  distributorId: partyId(msg("setting.distributorIdNeeded")),
});

export const settingsSchema = z.object({
  messageType: z.enum(["Delta", "Overlay"]).default("Delta"),
  longestStay: z.coerce.number().int().min(1).max(28).default(7),
  pattern: z.enum(["on", "off"], asIssue(msg("setting.derbysoftPattern"))).default("off"),
  audit: z.enum(["on", "off"]).default("on"),
});

export const credentialsForm: FormField[] = [
  { name: "apiKey", label: "Distributor’s key", help: "Roomwire sends it with each push.", secret: true },
  { name: "supplierId", label: "Supplier ID", help: "How the distributor knows your hotel or group." },
  { name: "distributorId", label: "Distributor ID" },
];

export const settingsForm: FormField[] = [
  {
    name: "messageType",
    label: "Each push holds",
    help: "Ask the distributor which it expects.",
    choices: [
      { value: "Delta", label: "Only the room rates that changed (Delta)" },
      { value: "Overlay", label: "Every room rate (Overlay)" },
    ],
  },
  {
    name: "pattern",
    label: "Pattern of stay lengths",
    help: "Only for a distributor that reads no other restriction. It hides longer stays.",
    choices: [
      { value: "off", label: "Leave it out" },
      { value: "on", label: "Send it with nightly prices (FPLOS)" },
    ],
  },
  {
    name: "longestStay",
    label: "Lengths of stay that are sent",
    help: "For the pattern, and for prices by length of stay. The distributor does not show longer stays.",
    choices: [7, 14, 28].map((nights) => ({ value: String(nights), label: `Up to ${nights} nights` })),
  },
  {
    name: "audit",
    label: "Stay audit",
    choices: [
      { value: "on", label: "Report no-shows and finished stays" },
      { value: "off", label: "Do not report them" },
    ],
  },
];

export type Credentials = z.infer<typeof credentialsSchema>;
export type Settings = z.infer<typeof settingsSchema>;
export type DerbyLink = Link<Credentials, Settings>;
export type DerbyTerms = Terms<Settings>;

export const MEAL_CODES = {
  "room-only": "RO",
  breakfast: "BB",
  "half-board": "HB",
  "full-board": "FB",
  "all-inclusive": "AI",
};

/** Only the hotel ID has a documented form. The other check keeps out names. */
export function checkCode(kind: "hotel" | "room" | "rate", code: string): string | null {
  if (kind === "hotel")
    return /^[0-9A-Z-]{1,64}$/.test(code) ? null : "A hotel ID has only digits, capital letters and hyphens.";
  return /^\S{1,64}$/.test(code) ? null : `A ${kind} ID has no spaces, and at most 64 characters.`;
}
