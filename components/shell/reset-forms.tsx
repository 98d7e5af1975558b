"use client";

import { useState } from "react";
import { useTranslations } from "use-intl";
import { useTRPCClient } from "../trpc";
import { ButtonLink } from "../ui/button";
import { Input } from "../ui/field";
import { Form, FormFault, SubmitButton } from "../ui/form";
import { Notice } from "../ui/notice";
import { NewPasswordFields, readNewPassword } from "./new-password-fields";

export function RequestResetForm() {
  const t = useTranslations();
  const client = useTRPCClient();
  const [asked, setAsked] = useState(false);
  if (asked) return <Notice tone="good">{t("signIn.resetSent")}</Notice>;
  return (
    <Form
      onSubmit={({ text }) =>
        client.account.requestReset.mutate({ email: text("email") }).then(() => setAsked(true))
      }
    >
      <Input name="email" label={t("signIn.email")} type="email" autoComplete="username" required autoFocus />
      <FormFault />
      <SubmitButton>{t("signIn.sendLink")}</SubmitButton>
    </Form>
  );
}

export function ResetPasswordForm({ token }: { token: string }) {
  const t = useTranslations();
  const client = useTRPCClient();
  const [done, setDone] = useState(false);
  if (done) {
    return (
      <>
        <Notice tone="good">{t("signIn.resetDone")}</Notice>
        <ButtonLink variant="primary" href="/sign-in">
          {t("signIn.submit")}
        </ButtonLink>
      </>
    );
  }
  return (
    <Form
      onSubmit={(form) =>
        client.account.resetPassword
          .mutate({ token, password: readNewPassword(form) })
          .then(() => setDone(true))
      }
    >
      <NewPasswordFields replacing />
      <FormFault />
      <SubmitButton>{t("signIn.changePassword")}</SubmitButton>
      <ButtonLink variant="ghost" href="/reset-password">
        {t("signIn.askAgain")}
      </ButtonLink>
    </Form>
  );
}
