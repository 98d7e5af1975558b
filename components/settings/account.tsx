"use client";

import { useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { useTranslations } from "use-intl";
import { goToSignIn } from "../paths";
import { useProperty } from "../property";
import { NewPasswordFields, readNewPassword } from "../shell/new-password-fields";
import { useTRPC, useTRPCClient } from "../trpc";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { DialogSubmit, Form } from "../ui/form";
import type { FormValues } from "../ui/form-values";
import { Notice } from "../ui/notice";
import { Section } from "../ui/page";
import { Loaded } from "../ui/states";
import { OwnDetails } from "./own-details";
import { CurrentPassword, EndTwoStepDialog, TwoStepDialog } from "./two-step-dialogs";

function PasswordDialog({ onClose }: { onClose(): void }) {
  const t = useTranslations();
  const client = useTRPCClient();
  async function submit(form: FormValues) {
    await client.account.changePassword.mutate({
      current: form.raw("current"),
      password: readNewPassword(form),
    });
    goToSignIn();
  }
  return (
    <Dialog
      size="sm"
      title={t("ownAccount.changeTitle")}
      description={t("ownAccount.changeHelp")}
      onClose={onClose}
    >
      <Form onSubmit={submit}>
        <CurrentPassword />
        <NewPasswordFields replacing />
        <DialogSubmit>{t("ownAccount.change")}</DialogSubmit>
      </Form>
    </Dialog>
  );
}

const DIALOGS = { password: PasswordDialog, on: TwoStepDialog, off: EndTwoStepDialog };

export function Account() {
  const t = useTranslations();
  const { user } = useProperty().me;
  const account = useQuery(useTRPC().account.get.queryOptions());
  const [open, setOpen] = useState<keyof typeof DIALOGS>();
  const Open = open && DIALOGS[open];

  return (
    <Loaded query={account} what="loading.account">
      {({ hasPassword, twoStep, recoveryCodes }) =>
        hasPassword ? (
          <>
            <OwnDetails hasPassword />
            <Section
              title={t("ownAccount.password")}
              description={t("ownAccount.signsInAs", { email: user.email })}
            >
              <Button className="self-start" onClick={() => setOpen("password")}>
                {t("ownAccount.change")}
              </Button>
            </Section>
            <Section
              title={t("ownAccount.twoStep")}
              description={
                twoStep ? t("ownAccount.twoStepOn", { count: recoveryCodes }) : t("ownAccount.twoStepOff")
              }
            >
              <Button className="self-start" onClick={() => setOpen(twoStep ? "off" : "on")}>
                {twoStep ? t("ownAccount.switchOff") : t("ownAccount.switchOn")}
              </Button>
            </Section>
            {Open && <Open onClose={() => setOpen(undefined)} />}
          </>
        ) : (
          <>
            <OwnDetails hasPassword={false} />
            <Notice>{t("ownAccount.singleSignOn", { email: user.email })}</Notice>
          </>
        )
      }
    </Loaded>
  );
}
