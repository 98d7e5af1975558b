import { useTranslations } from "use-intl";
import type { MessageCode } from "@/domain/message";
import { WEBHOOK_EVENTS, type WebhookEvent } from "@/domain/webhook";
import type { RouterOutputs } from "@/server/routers/app-router";
import { useSay } from "../messages";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";
import { Choices, readChoices } from "../ui/choices";
import { Dialog } from "../ui/dialog";
import { Checkbox, Input } from "../ui/field";
import { DialogSubmit, Form } from "../ui/form";
import type { FormValues } from "../ui/form-values";
import { useOneWrite } from "../use-one-write";
import { useSave } from "../use-save";

export type Webhook = RouterOutputs["webhooks"]["list"]["items"][number];

export const EVENT_LABELS: Record<string, MessageCode> = {
  "reservation.created": "webhooks.bookingCreated",
  "reservation.changed": "webhooks.bookingChanged",
  "reservation.cancelled": "webhooks.bookingCancelled",
  "calendar.changed": "webhooks.calendarChanged",
  "problem.opened": "webhooks.problemOpened",
  "problem.updated": "webhooks.problemUpdated",
  "problem.closed": "webhooks.problemClosed",
} satisfies Record<WebhookEvent, MessageCode>;

type Props = { webhook?: Webhook; onCreated(secret: string): void; onClose(): void };

export function WebhookDialog({ webhook, onCreated, onClose }: Props) {
  const say = useSay();
  const t = useTranslations();
  const { code: property } = useProperty();
  const { webhooks } = useTRPC();
  const create = useSave(webhooks.create.mutationOptions(useOneWrite()));
  const update = useSave(webhooks.update.mutationOptions());

  async function submit(form: FormValues, version?: string) {
    const chosen = readChoices(form, "events");
    const fields = {
      property,
      name: form.text("name"),
      url: form.text("url"),
      events: WEBHOOK_EVENTS.filter((event) => chosen.includes(event)),
    };
    if (webhook)
      await update({ ...fields, id: webhook.id, settingsVersion: version, active: !form.flag("paused") });
    else onCreated((await create(fields)).secret);
    onClose();
  }

  return (
    <Dialog
      title={webhook ? t("webhooks.editNamed", { name: webhook.name }) : t("webhooks.addTitle")}
      onClose={onClose}
    >
      <Form version={webhook?.settingsVersion} onSubmit={submit}>
        <Input name="name" label={t("ui.name")} required defaultValue={webhook?.name} />
        <Input
          name="url"
          label={t("webhooks.address")}
          type="url"
          // not-prose: the start of an address.
          placeholder="https://"
          required
          defaultValue={webhook?.url}
        />
        <Choices
          name="events"
          legend={t("webhooks.events")}
          options={Object.entries(EVENT_LABELS).map(([value, code]) => ({ value, label: say({ code }) }))}
          initial={webhook?.events ?? [...WEBHOOK_EVENTS]}
        />
        {webhook && (
          <Checkbox
            name="paused"
            label={t("webhooks.paused")}
            help={t("webhooks.pausedHelp")}
            defaultChecked={!webhook.active}
          />
        )}
        <DialogSubmit>{t("webhooks.save")}</DialogSubmit>
      </Form>
    </Dialog>
  );
}
