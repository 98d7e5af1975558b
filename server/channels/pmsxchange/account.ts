import { z } from "zod";
import type { FormField, Link } from "../connector";
import { requiredText } from "../credentials";
import * as login from "../ota/account";
import { siteMinderSoap } from "../ota/call";
import { type Models, pricingField, pricingSchema } from "../ota/prices";
import { type Markup, nest, tag } from "../xml/write";

// Inference: the action, since the WSDL is not public.
export const soap = siteMinderSoap("SiteMinder");

export const credentialsSchema = login.credentialsSchema.extend({
  requestorId: requiredText("Enter the requestor ID."),
});
export type Credentials = z.infer<typeof credentialsSchema>;

export const credentialsForm: FormField[] = [
  ...login.credentialsForm,
  { name: "requestorId", label: "Requestor ID", help: "The code that SiteMinder gave the property system." },
];

const MODELS: Models = ["standard", "occupancy"];

export const settingsSchema = z.object({
  pricing: pricingSchema(MODELS),
  upload: z.enum(["yes", "no"], 'Upload is "yes" or "no".').default("yes"),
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
];

export type PmsLink = Link<Credentials, Settings>;

export const requestor = ({ requestorId }: Credentials): Markup =>
  tag("RequestorID", { Type: "22", ID: requestorId });
export const posOf = (credentials: Credentials): Markup => nest("POS/Source", requestor(credentials));
