import { createPrivateKey } from "node:crypto";
import { z } from "zod";
import { asIssue } from "@/domain/issues";
import { msg } from "@/domain/message";
import type { FormField } from "../contract/form";
import type { Link } from "../contract/link";
import type { Terms } from "../contract/terms";
import { requiredText } from "../credentials";

export const NAME = "Google";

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
    .regex(/^\d*$/, asIssue(msg("setting.googleAccountId")))
    .optional(),
  serviceAccountKey: z
    .string()
    .trim()
    .refine((text) => text === "" || readServiceAccount(text), asIssue(msg("setting.googleKeyFile")))
    .optional(),
});
export type Credentials = z.infer<typeof credentialsSchema>;

export const credentialsForm: FormField[] = [
  {
    name: "partnerKey",
    label: "Partner key",
    help: "From Hotel Center's account settings. Add this server's IP address under its price settings too.",
  },
  { name: "accountId", label: "Hotel Center account ID", help: "Only for Live on Google.", optional: true },
  {
    name: "serviceAccountKey",
    label: "Service account key",
    help: "Only for Live on Google: the JSON key of a service account that is a user of the Hotel Center account.",
    secret: true,
    optional: true,
  },
];

export const settingsSchema = z.object({
  liveOnGoogle: z
    .enum(["hotel-center", "on", "off"], asIssue(msg("setting.googleLive")))
    .default("hotel-center"),
  language: z
    .string()
    .trim()
    .regex(/^[a-z]{2}$/, asIssue(msg("setting.googleLanguage")))
    .default("en"),
});
export type Settings = z.infer<typeof settingsSchema>;

export const settingsForm: FormField[] = [
  {
    name: "liveOnGoogle",
    label: "Live on Google",
    help: "Switching it here needs the account ID and the service account key.",
    choices: [
      { value: "hotel-center", label: "As set in Hotel Center" },
      { value: "on", label: "On: show the hotel in ads and free booking links" },
      { value: "off", label: "Off: hide the hotel" },
    ],
  },
  {
    name: "language",
    label: "Language of room and rate names",
    help: "Two letters, such as en.",
    optional: true,
  },
];

export type GoogleTerms = Terms<Settings>;
export type GoogleLink = Link<Credentials, Settings>;
