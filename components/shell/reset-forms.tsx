"use client";

import { useState } from "react";
import { useTRPCClient } from "../trpc";
import { ButtonLink } from "../ui/button";
import { Input } from "../ui/field";
import { Form, FormFault, SubmitButton } from "../ui/form";
import { Notice } from "../ui/notice";
import { NewPasswordFields, readNewPassword } from "./new-password-fields";

export function RequestResetForm() {
  const client = useTRPCClient();
  const [asked, setAsked] = useState(false);
  if (asked)
    return (
      <Notice tone="good">If that address has an account, a link is on its way. It works for an hour.</Notice>
    );
  return (
    <Form
      onSubmit={({ text }) =>
        client.account.requestReset.mutate({ email: text("email") }).then(() => setAsked(true))
      }
    >
      <Input name="email" label="E-mail address" type="email" autoComplete="username" required autoFocus />
      <FormFault />
      <SubmitButton>Send me a link</SubmitButton>
    </Form>
  );
}

export function ResetPasswordForm({ token }: { token: string }) {
  const client = useTRPCClient();
  const [done, setDone] = useState(false);
  if (done) {
    return (
      <>
        <Notice tone="good">Your password is changed, and you are signed out everywhere.</Notice>
        <ButtonLink variant="primary" href="/sign-in">
          Sign in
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
      <NewPasswordFields label="New password" />
      <FormFault />
      <SubmitButton>Change password</SubmitButton>
      <ButtonLink variant="ghost" href="/reset-password">
        Ask for a new link
      </ButtonLink>
    </Form>
  );
}
