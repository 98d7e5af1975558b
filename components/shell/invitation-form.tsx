"use client";

import { useTRPCClient } from "../trpc";
import { ActionButton } from "../ui/action-button";
import { Input } from "../ui/field";
import { Form, FormFault, SubmitButton } from "../ui/form";
import type { FormValues } from "../ui/form-values";
import { NewPasswordFields, readNewPassword } from "./new-password-fields";
import { signIn, signInElsewhere, signOut } from "./session";

type Props = {
  token: string;
  email: string;
  home: string;
  who: "new" | "signed-in" | "signed-out";
  singleSignOn: boolean;
};

export function InvitationForm({ token, email, home, who, singleSignOn }: Props) {
  const { acceptInvitation } = useTRPCClient().access;
  if (who === "signed-out") {
    const back = `/sign-in?${new URLSearchParams({ next: `/invitation?token=${token}` })}`;
    return (
      <ActionButton variant="primary" action={() => signOut(back)}>
        Sign in as {email}
      </ActionButton>
    );
  }

  async function submit(form: FormValues) {
    const account =
      who === "new"
        ? { name: form.text("account.name"), password: readNewPassword(form, "account.password") }
        : undefined;
    await acceptInvitation.mutate({ token, account });
    if (account) await signIn({ email, password: account.password }, home);
    else location.replace(home);
  }

  return (
    <Form onSubmit={submit}>
      {who === "new" && (
        <>
          <Input label="E-mail address" autoComplete="username" value={email} readOnly />
          <Input name="account.name" label="Your name" autoComplete="name" required autoFocus />
          <NewPasswordFields name="account.password" />
        </>
      )}
      <FormFault />
      <SubmitButton>Accept the invitation</SubmitButton>
      {singleSignOn && who === "new" && (
        <ActionButton action={() => signInElsewhere(home)}>Use single sign-on instead</ActionButton>
      )}
    </Form>
  );
}
