import { z } from "zod";
import { asIssue } from "@/domain/issues";
import { msg } from "@/domain/message";
import { codeListSchema } from "../code-list";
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
  { name: "requestorId", label: msg("pmsxchange.requestorId"), help: msg("pmsxchange.requestorIdHelp") },
];

export const MODELS: Models = ["standard", "occupancy"];

export const settingsSchema = z.object({
  pricing: pricingSchema(MODELS),
  upload: z.enum(["yes", "no"], asIssue(msg("pmsxchange.badUpload"))).default("yes"),
  import: z.enum(["no", "yes"], asIssue(msg("pmsxchange.badImport"))).default("no"),
  agentCodes: codeListSchema(msg("pmsxchange.badAgentCodes")),
  marketCodes: codeListSchema(msg("pmsxchange.badMarketCodes")),
});
export type Settings = z.infer<typeof settingsSchema>;

export const settingsForm: FormField[] = [
  pricingField(MODELS),
  {
    name: "upload",
    label: msg("pmsxchange.upload"),
    help: msg("pmsxchange.uploadHelp"),
    choices: [
      { value: "yes", label: msg("pmsxchange.uploadYes") },
      { value: "no", label: msg("pmsxchange.uploadNo") },
    ],
  },
  {
    name: "agentCodes",
    label: msg("pmsxchange.agentCodes"),
    help: msg("pmsxchange.agentCodesHelp"),
    optional: true,
    rare: true,
  },
  {
    name: "marketCodes",
    label: msg("pmsxchange.marketCodes"),
    help: msg("pmsxchange.marketCodesHelp"),
    optional: true,
    rare: true,
  },
  {
    name: "import",
    label: msg("pmsxchange.import"),
    help: msg("pmsxchange.importHelp"),
    choices: [
      { value: "no", label: msg("pmsxchange.importNo") },
      { value: "yes", label: msg("pmsxchange.importYes") },
    ],
  },
];

export type PmsLink = Link<Credentials, Settings>;

export const posOf = ({ requestorId }: Credentials): Markup =>
  nest("POS/Source", tag("RequestorID", { Type: "22", ID: requestorId }));
