import type { z } from "zod";
import { msg } from "@/domain/message";
import type { FormField } from "../contract/form";
import { requiredText } from "../credentials";
import * as login from "../ota/account";

export const credentialsSchema = login.credentialsSchema.extend({
  systemId: requiredText(msg("setting.systemIdNeeded")),
});
export type Credentials = z.infer<typeof credentialsSchema>;

export const credentialsForm: FormField[] = [
  ...login.credentialsForm,
  { name: "systemId", label: msg("allora.systemId"), help: msg("allora.systemIdHelp") },
];
