import { z } from "zod";
import type { FormField } from "../connector";
import { requiredText } from "../credentials";

export const credentialsSchema = z.object({
  username: requiredText("Enter the user name."),
  password: z.string("Enter the password.").min(1, "Enter the password."),
});
export type Credentials = z.infer<typeof credentialsSchema>;

export const credentialsForm: FormField[] = [
  { name: "username", label: "User name", help: "Issued by the channel, together with its address." },
  { name: "password", label: "Password", secret: true },
];

export const settingsSchema = z.object({});
export type Settings = z.infer<typeof settingsSchema>;
