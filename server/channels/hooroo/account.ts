import { z } from "zod";
import type { FormField, Link } from "../connector";
import type { Credentials } from "../ota/account";
import type { PriceSettings } from "../ota/prices";

export const NAME = "Hooroo";

export const credentialsForm: FormField[] = [
  { name: "username", label: "User name", help: "Issued by Hooroo to the channel manager." },
  { name: "password", label: "Password", secret: true },
];

const path = (usual: string) =>
  z
    .string()
    .trim()
    .regex(/^(?:[\w-]+\/)*(?:[\w-]|\{hotel\})*(?:\.xml)?$/, `Enter a path such as ${usual}.`)
    .transform((given) => given || usual)
    .default(usual);

// Inference: Hooroo's public pages lack these two paths, so they follow that of the inventory.
const USUAL = { ratesPath: "rate_plans/{hotel}.xml", rulesPath: "booking_rules/{hotel}.xml" };

export const settingsSchema = z.object({
  ratesPath: path(USUAL.ratesPath),
  rulesPath: path(USUAL.rulesPath),
});
export type Settings = z.infer<typeof settingsSchema> & PriceSettings;

const help = (usual: string) =>
  `Change it only if Hooroo gives you another than ${usual}, where {hotel} is the hotel code.`;

export const settingsForm: FormField[] = [
  { name: "ratesPath", label: "Path for prices", help: help(USUAL.ratesPath), optional: true },
  { name: "rulesPath", label: "Path for restrictions", help: help(USUAL.rulesPath), optional: true },
];

export type HoorooLink = Link<Credentials, Settings>;
