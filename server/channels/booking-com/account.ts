import { z } from "zod";
import { asIssue } from "@/domain/issues";
import { msg } from "@/domain/message";
import type { FormField } from "../contract/form";
import type { Link } from "../contract/link";
import type { Terms } from "../contract/terms";
import { requiredText } from "../credentials";

export const NAME = "Booking.com";

export const credentialsSchema = z.object({
  clientId: requiredText(msg("setting.clientIdNeeded")),
  clientSecret: requiredText(msg("setting.clientSecretNeeded")),
});
export type Credentials = z.infer<typeof credentialsSchema>;

export const credentialsForm: FormField[] = [
  { name: "clientId", label: "Client ID", help: "Of a machine account that has access to this hotel." },
  { name: "clientSecret", label: "Client secret", secret: true },
];

export const settingsSchema = z.object({
  pricing: z
    .enum(["standard", "occupancy", "derived"], asIssue(msg("setting.bookingPricing")))
    .default("standard"),
  childPolicy: z
    .enum(["roomwire", "extranet"], asIssue(msg("setting.bookingChildPolicy")))
    .default("roomwire"),
  rateMessage: z.enum(["bxml", "ota"], asIssue(msg("setting.bookingRateMessage"))).default("bxml"),
});
export type Settings = z.infer<typeof settingsSchema>;

export type BookingLink = Link<Credentials, Settings>;
export type BookingTerms = Terms<Settings>;

export const settingsForm: FormField[] = [
  {
    name: "pricing",
    label: "Pricing model",
    help: "Used where Booking.com does not report a rate's own. Choosing derived converts the mapped standard rates to it.",
    choices: [
      { value: "standard", label: "Standard: the largest party's price, and a price for one guest" },
      { value: "occupancy", label: "Occupancy-based: a price for each number of adults" },
      { value: "derived", label: "Derived: one price, and fixed differences for other numbers of adults" },
    ],
  },
  {
    name: "childPolicy",
    label: "Child policy",
    help: "Nothing about children is sent while the hotel takes them and has no age buckets here.",
    choices: [
      { value: "roomwire", label: "Roomwire sends the policy and its age buckets" },
      { value: "extranet", label: "Kept in the extranet, with the same age buckets as here" },
    ],
  },
  {
    name: "rateMessage",
    label: "Message for prices",
    help: "Change it only if Booking.com certified the account for OTA.",
    choices: [
      { value: "bxml", label: "B.XML, together with availability" },
      { value: "ota", label: "OTA_HotelRateAmountNotif" },
    ],
  },
];
