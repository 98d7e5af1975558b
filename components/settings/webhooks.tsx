"use client";

import { useQuery } from "@tanstack/react-query";
import { KeyRound, Pencil, Plus, Trash2, Webhook as WebhookIcon } from "lucide-react";
import { useState } from "react";
import { useTranslations } from "use-intl";
import { RoleNotice } from "@/components/role-notice";
import { WEBHOOK_EVENTS } from "@/domain/webhook";
import { useSay } from "../messages";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";
import { Badge } from "../ui/badge";
import { Button, IconButton } from "../ui/button";
import { useConfirm } from "../ui/confirm";
import { Section } from "../ui/page";
import { SecretDialog } from "../ui/secret-dialog";
import { EmptyState, Loaded } from "../ui/states";
import { ActionsTd, ActionsTh, Note, Table, Td, Th } from "../ui/table";
import { toastError } from "../ui/toast";
import { useEditing } from "../use-editing";
import { useSave } from "../use-save";
import { labelOf } from "./label-of";
import { EVENT_LABELS, type Webhook, WebhookDialog } from "./webhook-dialog";
import { WebhookLog } from "./webhook-log";

export function Webhooks() {
  const say = useSay();
  const t = useTranslations();
  const { code: property, can } = useProperty();
  const { webhooks } = useTRPC();
  const list = useQuery(webhooks.list.queryOptions({ property }, { enabled: can("administer") }));
  const drop = useSave(webhooks.delete.mutationOptions());
  const renewSecret = useSave(webhooks.renewSecret.mutationOptions());
  const confirm = useConfirm();
  const editing = useEditing(list.data?.items, ({ id }) => id);
  const [reading, setReading] = useState<Webhook>();
  const [secret, setSecret] = useState<string>();
  if (!can("administer")) return <RoleNotice needs="administer" />;

  async function renew({ id, name }: Webhook) {
    const description = t("webhooks.renewHelp");
    if (
      await confirm({
        title: t("webhooks.renewTitle", { name }),
        description,
        action: t("webhooks.renew"),
        danger: true,
      })
    )
      setSecret((await renewSecret({ property, id })).secret);
  }

  async function remove({ id, name }: Webhook) {
    const description = t("webhooks.deleteHelp");
    if (
      await confirm({
        title: t("webhooks.deleteTitle", { name }),
        description,
        action: t("ui.delete"),
        danger: true,
      })
    )
      await drop({ property, id });
  }

  return (
    <Section
      title={t("webhooks.title")}
      description={t("webhooks.description")}
      actions={
        <Button variant="primary" icon={Plus} onClick={() => editing.open()}>
          {t("webhooks.add")}
        </Button>
      }
    >
      <Loaded query={list} what="loading.webhooks">
        {({ items }) =>
          items.length === 0 ? (
            <EmptyState icon={WebhookIcon} title={t("webhooks.empty")}>
              {t("webhooks.emptyHelp")}
            </EmptyState>
          ) : (
            <Table
              label={t("webhooks.title")}
              head={
                <>
                  <Th>{t("webhooks.webhook")}</Th>
                  <Th className="max-md:hidden">{t("webhooks.events")}</Th>
                  <ActionsTh />
                </>
              }
            >
              {items.map((webhook) => (
                <tr key={webhook.id}>
                  <Td className="wrap-anywhere">
                    <span className="mr-2 font-medium">{webhook.name}</span>
                    {!webhook.active && <Badge tone="warn">{t("webhooks.paused")}</Badge>}
                    <Note>{webhook.url}</Note>
                  </Td>
                  <Td className="max-md:hidden">
                    {webhook.events.length === WEBHOOK_EVENTS.length
                      ? t("webhooks.allEvents")
                      : webhook.events.map((event) => say(labelOf(EVENT_LABELS, event))).join(", ")}
                  </Td>
                  <ActionsTd>
                    <Button
                      aria-label={t("webhooks.deliveriesTo", { name: webhook.name })}
                      onClick={() => setReading(webhook)}
                    >
                      {t("webhooks.deliveries")}
                    </Button>
                    <IconButton
                      icon={Pencil}
                      label={t("webhooks.editNamed", { name: webhook.name })}
                      onClick={() => editing.open(webhook)}
                    />
                    <IconButton
                      icon={KeyRound}
                      label={t("webhooks.renewNamed", { name: webhook.name })}
                      onClick={() => renew(webhook).catch(toastError)}
                    />
                    <IconButton
                      icon={Trash2}
                      label={t("webhooks.deleteNamed", { name: webhook.name })}
                      onClick={() => remove(webhook).catch(toastError)}
                    />
                  </ActionsTd>
                </tr>
              ))}
            </Table>
          )
        }
      </Loaded>
      {editing.isOpen && (
        <WebhookDialog webhook={editing.entry} onCreated={setSecret} onClose={editing.close} />
      )}
      {reading && <WebhookLog webhook={reading} onClose={() => setReading(undefined)} />}
      {secret && (
        <SecretDialog
          title={t("webhooks.copyTitle")}
          description={t("webhooks.copyHelp")}
          values={{ [t("webhooks.secret")]: secret }}
          onClose={() => setSecret(undefined)}
        />
      )}
    </Section>
  );
}
