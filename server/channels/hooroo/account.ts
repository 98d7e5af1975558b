import { z } from "zod";
import { asIssue } from "@/domain/issues";
import { msg } from "@/domain/message";
import type { FormField } from "../contract/form";
import type { Link } from "../contract/link";
import { optionalNumber } from "../optional-number";
import type { Credentials } from "../ota/account";
import type { PriceSettings } from "../ota/prices";

export const NAME = "Hooroo";

export const credentialsForm: FormField[] = [
  { name: "username", label: msg("setting.userName"), help: msg("hooroo.usernameHelp") },
  { name: "password", label: msg("setting.password"), secret: true },
];

const path = (usual: string) =>
  z
    .string()
    .trim()
    .regex(/^(?:[\w-]+\/)*(?:[\w-]|\{hotel\})*(?:\.xml)?$/, asIssue(msg("hooroo.badPath", { usual })))
    .transform((given) => given || usual)
    .default(usual);

// Inference: Hooroo's public pages lack these two paths, so they follow that of the inventory.
const USUAL = { ratesPath: "rate_plans/{hotel}.xml", rulesPath: "booking_rules/{hotel}.xml" };

export const settingsSchema = z.object({
  ratesPath: path(USUAL.ratesPath),
  rulesPath: path(USUAL.rulesPath),
  includedGuests: optionalNumber(
    (guests) => Number.isInteger(guests) && guests >= 1 && guests <= 50,
    msg("hooroo.badGuests"),
  ),
  commission: optionalNumber((percent) => percent >= 0 && percent <= 50, msg("hooroo.badCommission")),
  descriptions: z.enum(["keep", "send"]).default("keep"),
});
export type Settings = z.infer<typeof settingsSchema> & PriceSettings;

const help = (usual: string) => msg("hooroo.pathHelp", { usual, placeholder: "{hotel}" });

export const settingsForm: FormField[] = [
  {
    name: "includedGuests",
    label: msg("hooroo.includedGuests"),
    help: msg("hooroo.includedGuestsHelp"),
    optional: true,
  },
  {
    name: "commission",
    label: msg("hooroo.commission"),
    help: msg("hooroo.commissionHelp"),
    optional: true,
  },
  {
    name: "descriptions",
    label: msg("hooroo.descriptions"),
    choices: [
      { value: "keep", label: msg("hooroo.descriptionsKeep") },
      { value: "send", label: msg("hooroo.descriptionsSend") },
    ],
  },
  {
    name: "ratesPath",
    rare: true,
    label: msg("hooroo.ratesPath"),
    help: help(USUAL.ratesPath),
    optional: true,
  },
  {
    name: "rulesPath",
    rare: true,
    label: msg("hooroo.rulesPath"),
    help: help(USUAL.rulesPath),
    optional: true,
  },
];

export type HoorooLink = Link<Credentials, Settings>;
