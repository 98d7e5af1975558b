import { WEBHOOK_EVENTS, type WebhookEvent } from "@/domain/webhook";
import type { RouterOutputs } from "@/server/routers/app-router";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";
import { Choices, readChoices } from "../ui/choices";
import { Dialog } from "../ui/dialog";
import { Checkbox, Input, optionsOf } from "../ui/field";
import { DialogSubmit, Form } from "../ui/form";
import type { FormValues } from "../ui/form-values";
import { useSave } from "../use-save";

export type Webhook = RouterOutputs["webhooks"]["list"]["items"][number];

export const EVENT_LABELS: Record<string, string> = {
  "reservation.created": "New booking",
  "reservation.changed": "Changed booking",
  "reservation.cancelled": "Cancelled booking",
  "calendar.changed": "Calendar change",
  "problem.opened": "New problem",
  "problem.updated": "Changed problem",
  "problem.closed": "Closed problem",
} satisfies Record<WebhookEvent, string>;

type Props = { webhook?: Webhook; onCreated(secret: string): void; onClose(): void };

export function WebhookDialog({ webhook, onCreated, onClose }: Props) {
  const { code: property } = useProperty();
  const { webhooks } = useTRPC();
  const create = useSave(webhooks.create.mutationOptions());
  const update = useSave(webhooks.update.mutationOptions());

  async function submit(form: FormValues) {
    const chosen = readChoices(form, "events");
    const fields = {
      property,
      name: form.text("name"),
      url: form.text("url"),
      events: WEBHOOK_EVENTS.filter((event) => chosen.includes(event)),
    };
    if (webhook) await update({ ...fields, id: webhook.id, active: !form.flag("paused") });
    else onCreated((await create(fields)).secret);
    onClose();
  }

  return (
    <Dialog title={webhook ? `Edit ${webhook.name}` : "Add a webhook"} onClose={onClose}>
      <Form onSubmit={submit}>
        <Input name="name" label="Name" required defaultValue={webhook?.name} />
        <Input
          name="url"
          label="Address"
          type="url"
          placeholder="https://"
          required
          defaultValue={webhook?.url}
        />
        <Choices
          name="events"
          legend="Events"
          options={optionsOf(EVENT_LABELS)}
          initial={webhook?.events ?? [...WEBHOOK_EVENTS]}
        />
        {webhook && (
          <Checkbox
            name="paused"
            label="Paused"
            help="Its events wait until you resume it."
            defaultChecked={!webhook.active}
          />
        )}
        <DialogSubmit>Save webhook</DialogSubmit>
      </Form>
    </Dialog>
  );
}
