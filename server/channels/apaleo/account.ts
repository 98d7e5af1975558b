import { z } from "zod";
import { asIssue } from "@/domain/issues";
import { type Message, msg } from "@/domain/message";
import { codeListSchema } from "../code-list";
import type { FormField } from "../contract/form";
import type { Link } from "../contract/link";
import { requiredText } from "../credentials";

export const NAME = "apaleo";
/** The code under which apaleo knows a system that brings several channels. */
export const CHANNEL_CODE = "ChannelManager";

export const credentialsSchema = z.object({
  clientId: requiredText(msg("setting.clientIdNeeded")),
  clientSecret: requiredText(msg("setting.clientSecretNeeded")),
});
export type Credentials = z.infer<typeof credentialsSchema>;

export const credentialsForm: FormField[] = [
  {
    name: "clientId",
    label: msg("setting.clientId"),
    help: msg("apaleo.clientIdHelp"),
  },
  { name: "clientSecret", label: msg("setting.clientSecret"), secret: true },
];

const SECONDS = asIssue(msg("apaleo.badSeconds"));

export const settingsSchema = z.object({
  app: z.enum(["custom", "store"]).default("custom"),
  pushSeconds: z.coerce.number(SECONDS).int(SECONDS).min(1, SECONDS).max(3600, SECONDS).default(30),
  source: z.string().trim().max(100).default(""),
  services: codeListSchema(msg("apaleo.badServices")),
});
export type Settings = z.infer<typeof settingsSchema>;

export const SOURCE_LABEL = msg("apaleo.source");

export const settingsForm: FormField[] = [
  {
    name: "app",
    label: msg("apaleo.app"),
    help: msg("apaleo.appHelp"),
    choices: [
      { value: "custom", label: msg("apaleo.customApp") },
      { value: "store", label: msg("apaleo.storeApp") },
    ],
  },
  {
    name: "pushSeconds",
    label: msg("apaleo.pushSeconds"),
    help: msg("apaleo.pushSecondsHelp"),
    optional: true,
    rare: true,
  },
  {
    name: "source",
    label: SOURCE_LABEL,
    help: msg("apaleo.sourceHelp"),
    optional: true,
    rare: true,
  },
  {
    name: "services",
    label: msg("apaleo.services"),
    help: msg("apaleo.servicesHelp"),
    optional: true,
    rare: true,
  },
];

export type ApaleoLink = Link<Credentials, Settings>;

export function checkCode(kind: "hotel" | "room" | "rate", code: string): Message | null {
  return /^[^\s,]+$/.test(code) ? null : msg("apaleo.badCode", { kind });
}
