import { z } from "zod";
import { asIssue } from "@/domain/issues";
import { msg } from "@/domain/message";
import type { FormField } from "../contract/form";
import type { Link } from "../contract/link";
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
    .regex(/^(?:[\w-]+\/)*(?:[\w-]|\{hotel\})*(?:\.xml)?$/, asIssue(msg("setting.hoorooPath", { usual })))
    .transform((given) => given || usual)
    .default(usual);

// Inference: Hooroo's public pages lack these two paths, so they follow that of the inventory.
const USUAL = { ratesPath: "rate_plans/{hotel}.xml", rulesPath: "booking_rules/{hotel}.xml" };

/** A number that may be left empty. A form gives it as text. */
const optionalNumber = (fits: (value: number) => boolean, advice: string) =>
  z.preprocess(
    (given) =>
      typeof given === "string" ? (given.trim() ? Number(given) : undefined) : (given ?? undefined),
    z.number(advice).refine(fits, advice).optional(),
  );

export const settingsSchema = z.object({
  ratesPath: path(USUAL.ratesPath),
  rulesPath: path(USUAL.rulesPath),
  includedGuests: optionalNumber(
    (guests) => Number.isInteger(guests) && guests >= 1 && guests <= 50,
    "Enter a number of guests from 1 to 50.",
  ),
  commission: optionalNumber(
    (percent) => percent >= 0 && percent <= 50,
    "Enter a percent from 0 to 50, such as 12.5.",
  ),
});
export type Settings = z.infer<typeof settingsSchema> & PriceSettings;

const help = (usual: string) =>
  `Change it only if Hooroo gives you another than ${usual}, where {hotel} is the hotel code.`;

export const settingsForm: FormField[] = [
  {
    name: "includedGuests",
    label: "Guests included",
    help: "How many guests the price of every offer includes in Hooroo's portal. With it, Roomwire replaces the portal's charges for extra guests with yours.",
    optional: true,
  },
  {
    name: "commission",
    label: "Commission (%)",
    help: "As in your contract. Hooroo reports bookings without it, and Roomwire adds it back to show what the guest paid.",
    optional: true,
  },
  { name: "ratesPath", label: "Path for prices", help: help(USUAL.ratesPath), optional: true },
  { name: "rulesPath", label: "Path for restrictions", help: help(USUAL.rulesPath), optional: true },
];

export type HoorooLink = Link<Credentials, Settings>;
