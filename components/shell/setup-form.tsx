"use client";

import { useTranslations } from "use-intl";
import { useTRPCClient } from "../trpc";
import { Input } from "../ui/field";
import { Form, FormFault, SubmitButton } from "../ui/form";
import type { FormValues } from "../ui/form-values";
import { NewPasswordFields, readNewPassword } from "./new-password-fields";
import { signIn } from "./session";

export function SetupForm({ token }: { token: string }) {
  const t = useTranslations();
  const client = useTRPCClient();

  async function submit(form: FormValues) {
    const account = { email: form.text("email"), password: readNewPassword(form) };
    await client.access.createFirstAdmin.mutate({ token, name: form.text("name"), ...account });
    await signIn(account, "/");
  }

  return (
    <Form onSubmit={submit}>
      <Input name="name" label={t("signIn.name")} autoComplete="name" required autoFocus />
      <Input name="email" label={t("signIn.email")} type="email" autoComplete="username" required />
      <NewPasswordFields />
      <FormFault />
      <SubmitButton>{t("signIn.createAdmin")}</SubmitButton>
    </Form>
  );
}
