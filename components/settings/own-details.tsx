import { useState } from "react";
import { useTranslations } from "use-intl";
import { useProperty } from "../property";
import { useTRPCClient } from "../trpc";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { Input } from "../ui/field";
import { DialogSubmit, Form } from "../ui/form";
import type { FormValues } from "../ui/form-values";
import { Section } from "../ui/page";
import { CurrentPassword } from "./two-step-dialogs";

type Props = { hasPassword: boolean };

export function OwnDetails({ hasPassword }: Props) {
  const t = useTranslations();
  const { name, email } = useProperty().me.user;
  const [open, setOpen] = useState(false);
  return (
    <Section title={t("ownAccount.details")} description={t("ownAccount.nameAndAddress", { name, email })}>
      <Button className="self-start" onClick={() => setOpen(true)}>
        {t("ownAccount.editDetails")}
      </Button>
      {open && <DetailsDialog hasPassword={hasPassword} onClose={() => setOpen(false)} />}
    </Section>
  );
}

function DetailsDialog({ hasPassword, onClose }: Props & { onClose(): void }) {
  const t = useTranslations();
  const client = useTRPCClient();
  const { user } = useProperty().me;
  const [email, setEmail] = useState(user.email);
  const isNewAddress = email.trim().toLowerCase() !== user.email.toLowerCase();

  async function submit(form: FormValues) {
    const current = isNewAddress ? form.raw("current") : undefined;
    await client.account.changeDetails.mutate({ name: form.text("name"), email: email.trim(), current });
    // Who is signed in comes with the page.
    location.reload();
  }
  return (
    <Dialog size="sm" title={t("ownAccount.details")} onClose={onClose}>
      <Form onSubmit={submit}>
        <Input
          name="name"
          label={t("ownAccount.name")}
          autoComplete="name"
          defaultValue={user.name}
          required
        />
        {hasPassword && (
          <Input
            name="email"
            type="email"
            label={t("ownAccount.email")}
            help={t("ownAccount.emailHelp")}
            value={email}
            onChange={(event) => setEmail(event.target.value)}
            required
          />
        )}
        {isNewAddress && <CurrentPassword />}
        <DialogSubmit>{t("ui.save")}</DialogSubmit>
      </Form>
    </Dialog>
  );
}
