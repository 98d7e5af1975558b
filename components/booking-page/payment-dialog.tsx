import { useState } from "react";
import { useTranslations } from "use-intl";
import { PAYMENT_MODES } from "@/domain/direct/payment";
import type { RouterOutputs } from "@/server/routers/app-router";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";
import { CopyField } from "../ui/copy-field";
import { Dialog } from "../ui/dialog";
import { Input, Select } from "../ui/field";
import { DialogSubmit, Fieldset, Form } from "../ui/form";
import type { FormValues } from "../ui/form-values";
import { toast } from "../ui/toast";
import { useSave } from "../use-save";

export type PaymentSetup = RouterOutputs["payments"]["setup"];

const modeOf = (form: FormValues) => form.choice("settings.payment", PAYMENT_MODES);

export function PaymentDialog({ setup, onClose }: { setup: PaymentSetup; onClose(): void }) {
  const t = useTranslations();
  const { code: property } = useProperty();
  const update = useSave(useTRPC().connections.update.mutationOptions());
  const [mode, setMode] = useState(setup.payment);

  async function submit(form: FormValues, version?: string) {
    const [secretKey, webhookSecret] = [
      form.text("credentials.secretKey"),
      form.text("credentials.webhookSecret"),
    ];
    const typed = { ...(secretKey && { secretKey }), ...(webhookSecret && { webhookSecret }) };
    await update({
      ...{ property, id: setup.connection, version, settings: { payment: modeOf(form) } },
      ...((secretKey || webhookSecret) && { credentials: typed }),
      // A key that is typed in the demo is meant for Stripe itself.
      ...(secretKey && setup.endpoint === setup.standIn && { endpoint: null }),
    });
    toast(t("paying.saved"));
    onClose();
  }

  const secret = (isSaved: boolean) => ({
    type: "password",
    autoComplete: "new-password",
    placeholder: isSaved ? t("connecting.unchanged") : undefined,
  });
  return (
    <Dialog title={t("paying.title")} onClose={onClose}>
      <Form version={setup.version} onSubmit={submit} onChange={(form) => setMode(modeOf(form))}>
        <Select
          name="settings.payment"
          label={t("paying.when")}
          help={t(`paying.help-${mode}`)}
          defaultValue={setup.payment}
          options={PAYMENT_MODES.map((value) => ({ value, label: t(`paying.mode-${value}`) }))}
        />
        {(mode !== "hotel" || setup.key) && (
          <>
            <Input
              name="credentials.secretKey"
              label={t("paying.secretKey")}
              help={t("paying.secretKeyHelp")}
              {...secret(setup.key !== null)}
            />
            <Fieldset legend={t("paying.webhook")} help={t("paying.webhookHelp")}>
              <CopyField label={t("paying.webhookUrl")} value={setup.webhookUrl} />
              <ul aria-label={t("paying.events")} className="wrap-anywhere font-mono text-xs">
                {setup.events.map((event) => (
                  <li key={event}>{event}</li>
                ))}
              </ul>
              <Input
                name="credentials.webhookSecret"
                label={t("paying.webhookSecret")}
                {...secret(setup.hasWebhookSecret)}
              />
            </Fieldset>
          </>
        )}
        <DialogSubmit>{t("paying.save")}</DialogSubmit>
      </Form>
    </Dialog>
  );
}
