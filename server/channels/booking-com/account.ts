import { z } from "zod";
import type { FormField } from "../connector";

export const NAME = "Booking.com";

export const credentialsSchema = z.object({
  clientId: z.string("Enter the client ID.").trim().min(1, "Enter the client ID."),
  clientSecret: z.string("Enter the client secret.").trim().min(1, "Enter the client secret."),
});
export type Credentials = z.infer<typeof credentialsSchema>;

export const credentialsForm: FormField[] = [
  { name: "clientId", label: "Client ID", help: "Of a machine account that has access to this hotel." },
  { name: "clientSecret", label: "Client secret", secret: true },
];

export const settingsSchema = z.object({
  pricing: z.enum(["standard", "occupancy"], 'Pricing is "standard" or "occupancy".').default("standard"),
});
export type Settings = z.infer<typeof settingsSchema>;

export const settingsForm: FormField[] = [
  {
    name: "pricing",
    label: "Pricing model",
    help: "Must be the model that the hotel has on Booking.com.",
    choices: [
      { value: "standard", label: "Standard: a room price and a price for one guest" },
      { value: "occupancy", label: "Occupancy-based: a price for each number of adults" },
    ],
  },
];
