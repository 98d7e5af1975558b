"use client";

import { useQuery } from "@tanstack/react-query";
import { KeyRound, Pencil, Plus, Trash2, Webhook as WebhookIcon } from "lucide-react";
import { useState } from "react";
import { WEBHOOK_EVENTS } from "@/domain/webhook";
import { useProperty } from "../property";
import { RoleNotice } from "../shell/role-notice";
import { useTRPC } from "../trpc";
import { Badge } from "../ui/badge";
import { Button, IconButton } from "../ui/button";
import { useConfirm } from "../ui/confirm";
import { Section } from "../ui/page";
import { SecretDialog } from "../ui/secret-dialog";
import { EmptyState, Loaded } from "../ui/states";
import { ActionsTd, ActionsTh, Note, Table, Td, Th } from "../ui/table";
import { toastError } from "../ui/toast";
import { useSave } from "../use-save";
import { EVENT_LABELS, type Webhook, WebhookDialog } from "./webhook-dialog";
import { WebhookLog } from "./webhook-log";

export function Webhooks() {
  const { code: property, can } = useProperty();
  const { webhooks } = useTRPC();
  const list = useQuery(webhooks.list.queryOptions({ property }, { enabled: can("administer") }));
  const drop = useSave(webhooks.delete.mutationOptions());
  const renewSecret = useSave(webhooks.renewSecret.mutationOptions());
  const confirm = useConfirm();
  const [editing, setEditing] = useState<{ webhook?: Webhook }>();
  const [reading, setReading] = useState<Webhook>();
  const [secret, setSecret] = useState<string>();
  if (!can("administer")) return <RoleNotice needs="administer" />;

  async function renew({ id, name }: Webhook) {
    const description = "Every event from now on is signed with the new one.";
    if (
      await confirm({
        title: `Make a new secret for ${name}?`,
        description,
        action: "Make a new one",
        danger: true,
      })
    )
      setSecret((await renewSecret({ property, id })).secret);
  }

  async function remove({ id, name }: Webhook) {
    const description = "Its log, and any events that are waiting, go with it.";
    if (await confirm({ title: `Delete ${name}?`, description, action: "Delete", danger: true }))
      await drop({ property, id });
  }

  return (
    <Section
      title="Webhooks"
      description="Roomwire tells another system, in a signed request, when something happens here. Events hold no guest details."
      actions={
        <Button variant="primary" icon={Plus} onClick={() => setEditing({})}>
          Add webhook
        </Button>
      }
    >
      <Loaded query={list} what="the webhooks">
        {({ items }) =>
          items.length === 0 ? (
            <EmptyState icon={WebhookIcon} title="No webhooks">
              A revenue tool can hear of each booking at once, instead of asking again and again.
            </EmptyState>
          ) : (
            <Table
              label="Webhooks"
              head={
                <>
                  <Th>Webhook</Th>
                  <Th className="max-md:hidden">Events</Th>
                  <ActionsTh />
                </>
              }
            >
              {items.map((webhook) => (
                <tr key={webhook.id}>
                  <Td className="wrap-anywhere">
                    <span className="mr-2 font-medium">{webhook.name}</span>
                    {!webhook.active && <Badge tone="warn">Paused</Badge>}
                    <Note>{webhook.url}</Note>
                  </Td>
                  <Td className="max-md:hidden">
                    {webhook.events.length === WEBHOOK_EVENTS.length
                      ? "All"
                      : webhook.events.map((event) => EVENT_LABELS[event]).join(", ")}
                  </Td>
                  <ActionsTd>
                    <Button aria-label={`Deliveries to ${webhook.name}`} onClick={() => setReading(webhook)}>
                      Deliveries
                    </Button>
                    <IconButton
                      icon={Pencil}
                      label={`Edit ${webhook.name}`}
                      onClick={() => setEditing({ webhook })}
                    />
                    <IconButton
                      icon={KeyRound}
                      label={`Make a new secret for ${webhook.name}`}
                      onClick={() => renew(webhook).catch(toastError)}
                    />
                    <IconButton
                      icon={Trash2}
                      label={`Delete ${webhook.name}`}
                      onClick={() => remove(webhook).catch(toastError)}
                    />
                  </ActionsTd>
                </tr>
              ))}
            </Table>
          )
        }
      </Loaded>
      {editing && <WebhookDialog {...editing} onCreated={setSecret} onClose={() => setEditing(undefined)} />}
      {reading && <WebhookLog webhook={reading} onClose={() => setReading(undefined)} />}
      {secret && (
        <SecretDialog
          title="Copy the secret now"
          description="It is shown this once. The Signature header is the base64 HMAC-SHA256 of the body under it."
          values={{ Secret: secret }}
          onClose={() => setSecret(undefined)}
        />
      )}
    </Section>
  );
}
