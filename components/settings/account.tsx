"use client";

import { useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { formatCount } from "../format";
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
import { CurrentPassword, EndTwoStepDialog, TwoStepDialog } from "./two-step-dialogs";

function PasswordDialog({ onClose }: { onClose(): void }) {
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
      title="Change your password"
      description="You are then signed out everywhere. Your API keys go on working."
      onClose={onClose}
    >
      <Form onSubmit={submit}>
        <CurrentPassword />
        <NewPasswordFields label="New password" />
        <DialogSubmit>Change password</DialogSubmit>
      </Form>
    </Dialog>
  );
}

const DIALOGS = { password: PasswordDialog, on: TwoStepDialog, off: EndTwoStepDialog };

export function Account() {
  const { user } = useProperty().me;
  const account = useQuery(useTRPC().account.get.queryOptions());
  const [open, setOpen] = useState<keyof typeof DIALOGS>();
  const Open = open && DIALOGS[open];

  return (
    <Loaded query={account} what="your account">
      {({ hasPassword, twoStep, recoveryCodes }) =>
        hasPassword ? (
          <>
            <Section title="Password" description={`You sign in as ${user.email}.`}>
              <Button className="self-start" onClick={() => setOpen("password")}>
                Change password
              </Button>
            </Section>
            <Section
              title="Two-step sign-in"
              description={
                twoStep
                  ? `On. You have ${formatCount(recoveryCodes, "recovery code")} left; switch it off and on for new ones.`
                  : "Off. With it on, signing in also takes a code from an authenticator app on your phone."
              }
            >
              <Button className="self-start" onClick={() => setOpen(twoStep ? "off" : "on")}>
                {twoStep ? "Switch off" : "Switch on"}
              </Button>
            </Section>
            {Open && <Open onClose={() => setOpen(undefined)} />}
          </>
        ) : (
          <Notice>
            You use single sign-on as {user.email}, so your password and second step are kept there.
          </Notice>
        )
      }
    </Loaded>
  );
}
