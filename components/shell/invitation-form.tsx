"use client";

import { useTranslations } from "use-intl";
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
  const t = useTranslations();
  const { acceptInvitation } = useTRPCClient().access;
  if (who === "signed-out") {
    const back = `/sign-in?${new URLSearchParams({ next: `/invitation?token=${token}` })}`;
    return (
      <ActionButton variant="primary" action={() => signOut(back)}>
        {t("signIn.asInvited", { email })}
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
          <Input label={t("signIn.email")} autoComplete="username" value={email} readOnly />
          <Input name="account.name" label={t("signIn.name")} autoComplete="name" required autoFocus />
          <NewPasswordFields name="account.password" />
        </>
      )}
      <FormFault />
      <SubmitButton>{t("signIn.accept")}</SubmitButton>
      {singleSignOn && who === "new" && (
        <ActionButton action={() => signInElsewhere(home)}>{t("signIn.singleSignOnInstead")}</ActionButton>
      )}
    </Form>
  );
}
