"use client";

import Link from "next/link";
import { useState } from "react";
import { useTranslations } from "use-intl";
import { faultsOf } from "../trpc";
import { ActionButton } from "../ui/action-button";
import { Input } from "../ui/field";
import { Form, FormFault, SubmitButton } from "../ui/form";
import type { FormValues } from "../ui/form-values";
import { Notice } from "../ui/notice";
import { signIn, signInElsewhere } from "./session";

type Props = { next: string; singleSignOn: boolean; error: string | undefined };

export function SignInForm({ next, singleSignOn, error }: Props) {
  const t = useTranslations();
  const [asksCode, setAsksCode] = useState(false);

  async function submit({ text, raw }: FormValues) {
    try {
      await signIn({ email: text("email"), password: raw("password"), code: text("code") }, next);
    } catch (refusal) {
      if (asksCode || !faultsOf(refusal).some(({ path }) => path === "code")) throw refusal;
      setAsksCode(true);
    }
  }

  return (
    <Form onSubmit={submit}>
      {error && (
        <Notice tone="bad">
          {error === "AccessDenied" ? t("signIn.noAccount") : t("signIn.singleSignOnFailed")}
        </Notice>
      )}
      <Input name="email" label={t("signIn.email")} type="email" autoComplete="username" required autoFocus />
      <Input
        name="password"
        label={t("signIn.password")}
        type="password"
        autoComplete="current-password"
        required
      />
      {asksCode && (
        <Input
          name="code"
          label={t("signIn.code")}
          help={t("signIn.codeHelp")}
          autoComplete="one-time-code"
          required
          autoFocus
        />
      )}
      <FormFault />
      <SubmitButton>{t("signIn.submit")}</SubmitButton>
      {singleSignOn && (
        <ActionButton action={() => signInElsewhere(next)}>{t("signIn.singleSignOn")}</ActionButton>
      )}
      <Link className="link self-center" href="/reset-password">
        {t("signIn.forgotten")}
      </Link>
    </Form>
  );
}
