import { createPrivateKey } from "node:crypto";
import { z } from "zod";
import { asIssue } from "@/domain/issues";
import { msg } from "@/domain/message";
import type { FormField } from "../contract/form";
import type { Link } from "../contract/link";
import type { Terms } from "../contract/terms";
import { requiredText } from "../credentials";
import { optionalNumber } from "../optional-number";

export const NAME = "Google";

export const HORIZON = 3 * 365;

const keyFile = z.object({ client_email: z.string().min(1), private_key: z.string() });

/** Null unless it is a service account's key file, with a key that can sign. */
export function readServiceAccount(text: string) {
  try {
    const file = keyFile.parse(JSON.parse(text));
    const key = createPrivateKey(file.private_key);
    return key.asymmetricKeyType === "rsa" ? { email: file.client_email, key } : null;
  } catch {
    return null;
  }
}

export const credentialsSchema = z.object({
  partnerKey: requiredText(msg("setting.partnerKeyNeeded")),
  accountId: z
    .string()
    .trim()
    .regex(/^\d*$/, asIssue(msg("google.badAccountId")))
    .optional(),
  serviceAccountKey: z
    .string()
    .trim()
    .refine((text) => text === "" || readServiceAccount(text), asIssue(msg("google.badKeyFile")))
    .optional(),
});
export type Credentials = z.infer<typeof credentialsSchema>;

export const credentialsForm: FormField[] = [
  {
    name: "partnerKey",
    label: msg("google.partnerKey"),
    help: msg("google.partnerKeyHelp"),
  },
  { name: "accountId", label: msg("google.accountId"), help: msg("google.accountIdHelp"), optional: true },
  {
    name: "serviceAccountKey",
    label: msg("google.serviceAccountKey"),
    help: msg("google.serviceAccountKeyHelp"),
    secret: true,
    optional: true,
  },
];

export const settingsSchema = z.object({
  liveOnGoogle: z.enum(["hotel-center", "on", "off"], asIssue(msg("google.badLive"))).default("hotel-center"),
  language: z
    .string()
    .trim()
    .regex(/^[a-z]{2}$/, asIssue(msg("google.badLanguage")))
    .default("en"),
  propertyData: z.enum(["overlay", "delta"], asIssue(msg("google.badPropertyData"))).default("overlay"),
  pricing: z.enum(["nightly", "length-of-stay"], asIssue(msg("google.badPricing"))).default("nightly"),
  loyaltyCampaign: z.string().trim().max(200).optional(),
  loyaltyPoints: optionalNumber(
    (points) => Number.isSafeInteger(points) && points > 0,
    msg("google.badPoints"),
  ),
  loyaltyRates: z.string().trim().max(2000).optional(),
});
export type Settings = z.infer<typeof settingsSchema>;

export const settingsForm: FormField[] = [
  {
    name: "liveOnGoogle",
    label: msg("google.liveOnGoogle"),
    help: msg("google.liveOnGoogleHelp"),
    choices: [
      { value: "hotel-center", label: msg("google.liveOnGoogleHotelCenter") },
      { value: "on", label: msg("google.liveOnGoogleOn") },
      { value: "off", label: msg("google.liveOnGoogleOff") },
    ],
  },
  {
    name: "language",
    label: msg("google.language"),
    help: msg("google.languageHelp"),
    optional: true,
  },
  {
    name: "propertyData",
    label: msg("google.propertyData"),
    choices: [
      { value: "overlay", label: msg("google.propertyDataOverlay") },
      { value: "delta", label: msg("google.propertyDataDelta") },
    ],
  },
  {
    name: "pricing",
    rare: true,
    label: msg("google.pricing"),
    help: msg("google.pricingHelp"),
    choices: [
      { value: "nightly", label: msg("google.pricingNightly") },
      { value: "length-of-stay", label: msg("google.pricingByLength") },
    ],
  },
  ...(["loyaltyCampaign", "loyaltyRates", "loyaltyPoints"] as const).map((name) => ({
    name,
    label: msg(`google.${name}`),
    help: msg(`google.${name}Help`),
    optional: true,
    rare: true,
  })),
];

export type GoogleTerms = Terms<Settings>;
export type GoogleLink = Link<Credentials, Settings>;

export const pricesByLength = ({ settings }: GoogleTerms) => settings.pricing === "length-of-stay";
