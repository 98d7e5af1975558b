"use client";

import Link from "next/link";
import { useState } from "react";
import { faultsOf } from "../trpc";
import { ActionButton } from "../ui/action-button";
import { Input } from "../ui/field";
import { Form, FormFault, SubmitButton } from "../ui/form";
import type { FormValues } from "../ui/form-values";
import { Notice } from "../ui/notice";
import { signIn, signInElsewhere } from "./session";

type Props = { next: string; singleSignOn: boolean; error: string | undefined };

export function SignInForm({ next, singleSignOn, error }: Props) {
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
          {error === "AccessDenied"
            ? "Your sign-in worked, but there is no account or invitation here for its verified e-mail address."
            : "Single sign-on did not work. Try again, or use your password."}
        </Notice>
      )}
      <Input name="email" label="E-mail address" type="email" autoComplete="username" required autoFocus />
      <Input name="password" label="Password" type="password" autoComplete="current-password" required />
      {asksCode && (
        <Input
          name="code"
          label="Code"
          help="From your authenticator app, or a recovery code."
          autoComplete="one-time-code"
          required
          autoFocus
        />
      )}
      <FormFault />
      <SubmitButton>Sign in</SubmitButton>
      {singleSignOn && <ActionButton action={() => signInElsewhere(next)}>Use single sign-on</ActionButton>}
      <Link className="link self-center" href="/reset-password">
        Forgotten your password?
      </Link>
    </Form>
  );
}
