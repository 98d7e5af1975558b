import { z } from "zod";
import { asIssue } from "@/domain/issues";
import { msg } from "@/domain/message";
import type { FormField } from "../contract/form";
import type { Link } from "../contract/link";
import { requiredText } from "../credentials";
import * as login from "../ota/account";
import { siteMinderSoap } from "../ota/call";
import { type Models, pricingField, pricingSchema } from "../ota/prices";
import { type Markup, nest, tag } from "../xml/write";

// Inference: the action, since the WSDL is not public.
export const soap = siteMinderSoap("SiteMinder");

export const credentialsSchema = login.credentialsSchema.extend({
  requestorId: requiredText(msg("setting.requestorIdNeeded")),
});
export type Credentials = z.infer<typeof credentialsSchema>;

export const credentialsForm: FormField[] = [
  ...login.credentialsForm,
  { name: "requestorId", label: "Requestor ID", help: "The code that SiteMinder gave the property system." },
];

export const MODELS: Models = ["standard", "occupancy"];

export const settingsSchema = z.object({
  pricing: pricingSchema(MODELS),
  upload: z.enum(["yes", "no"], asIssue(msg("setting.pmsxchangeUpload"))).default("yes"),
  import: z.enum(["no", "yes"], asIssue(msg("setting.pmsxchangeImport"))).default("no"),
  agentCodes: z
    .string()
    .trim()
    .regex(/^(?:[^=,]+=\s*[\w-]{1,32}\s*(?:,|$))*$/, asIssue(msg("setting.pmsxchangeAgentCodes")))
    .default(""),
});
export type Settings = z.infer<typeof settingsSchema>;

export const settingsForm: FormField[] = [
  pricingField(MODELS),
  {
    name: "upload",
    label: "Reservation upload",
    help: "Passes your reservations, with their guests' details, to the apps that you use through SiteMinder Exchange.",
    choices: [
      { value: "yes", label: "Upload every reservation" },
      { value: "no", label: "Upload none" },
    ],
  },
  {
    name: "agentCodes",
    label: "Booking agent codes",
    help: "SiteMinder's code for each of your other connections, for the upload: My channel=ABC, Another=XYZ.",
    optional: true,
  },
  {
    name: "import",
    label: "Earlier bookings",
    help: "SiteMinder must have enabled its reservation import. A booking that you have also entered by hand is then counted twice.",
    choices: [
      { value: "no", label: "Do not ask for them" },
      { value: "yes", label: "Ask SiteMinder once for its future bookings" },
    ],
  },
];

/** Undefined where the admin has given the connection of that name no code. */
export function agentCodeOf(source: string, { agentCodes = "" }: Partial<Settings>): string | undefined {
  const pairs = agentCodes.split(",").map((pair) => pair.split("=").map((part) => part.trim()));
  return pairs.find(([name]) => name?.toLowerCase() === source.toLowerCase())?.[1];
}

export type PmsLink = Link<Credentials, Settings>;

export const posOf = ({ requestorId }: Credentials): Markup =>
  nest("POS/Source", tag("RequestorID", { Type: "22", ID: requestorId }));
