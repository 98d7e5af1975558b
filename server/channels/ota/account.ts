import { z } from "zod";
import { asIssue } from "@/domain/issues";
import { msg } from "@/domain/message";
import type { FormField } from "../contract/form";
import { requiredText } from "../credentials";

export const credentialsSchema = z.object({
  username: requiredText(msg("setting.userNameNeeded")),
  password: z.string(asIssue(msg("setting.passwordNeeded"))).min(1, asIssue(msg("setting.passwordNeeded"))),
});
export type Credentials = z.infer<typeof credentialsSchema>;

export const credentialsForm: FormField[] = [
  { name: "username", label: msg("setting.userName"), help: msg("ota.usernameHelp") },
  { name: "password", label: msg("setting.password"), secret: true },
];

export const settingsSchema = z.object({});
export type Settings = z.infer<typeof settingsSchema>;
