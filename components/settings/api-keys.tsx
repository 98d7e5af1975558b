"use client";

import { useQuery } from "@tanstack/react-query";
import { KeyRound, Plus, Trash2 } from "lucide-react";
import { useState } from "react";
import { useTranslations } from "use-intl";
import { formatInstant } from "../format";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";
import { Button, IconButton } from "../ui/button";
import { useConfirm } from "../ui/confirm";
import { Dialog } from "../ui/dialog";
import { Input } from "../ui/field";
import { DialogSubmit, Form } from "../ui/form";
import { Section } from "../ui/page";
import { SecretDialog } from "../ui/secret-dialog";
import { EmptyState, Loaded } from "../ui/states";
import { ActionsTd, ActionsTh, Table, Td, Th } from "../ui/table";
import { toastError } from "../ui/toast";
import { useSave } from "../use-save";

function NewKeyDialog({ onClose }: { onClose(): void }) {
  const t = useTranslations();
  const create = useSave(useTRPC().access.createApiKey.mutationOptions());
  const [key, setKey] = useState<string>();
  if (key) {
    const description = t("apiKeys.copyHelp");
    return (
      <SecretDialog
        title={t("apiKeys.copyTitle")}
        description={description}
        values={{ [t("apiKeys.key")]: key }}
        onClose={onClose}
      />
    );
  }
  return (
    <Dialog size="sm" title={t("apiKeys.createTitle")} onClose={onClose}>
      <Form onSubmit={async ({ text }) => setKey((await create({ name: text("name") })).key)}>
        <Input name="name" label={t("ui.name")} help={t("apiKeys.nameHelp")} required />
        <DialogSubmit>{t("apiKeys.submit")}</DialogSubmit>
      </Form>
    </Dialog>
  );
}

export function ApiKeys() {
  const t = useTranslations();
  const { timezone } = useProperty().catalog.property;
  const trpc = useTRPC();
  const keys = useQuery(trpc.access.apiKeys.queryOptions());
  const revokeKey = useSave(trpc.access.revokeApiKey.mutationOptions());
  const confirm = useConfirm();
  const [creating, setCreating] = useState(false);

  async function revoke(id: string, name: string) {
    const description = t("apiKeys.revokeHelp");
    if (
      await confirm({
        title: t("apiKeys.revokeTitle", { name }),
        description,
        action: t("apiKeys.revoke"),
        danger: true,
      })
    )
      await revokeKey({ id });
  }

  return (
    <Section
      title={t("apiKeys.title")}
      description={t("apiKeys.description")}
      actions={
        <Button variant="primary" icon={Plus} onClick={() => setCreating(true)}>
          {t("apiKeys.create")}
        </Button>
      }
    >
      <Loaded query={keys} what="loading.apiKeys">
        {(items) =>
          items.length === 0 ? (
            <EmptyState icon={KeyRound} title={t("apiKeys.empty")}>
              {t("apiKeys.emptyHelp", { address: `${location.origin}/api/v1` })}
            </EmptyState>
          ) : (
            <Table
              label={t("apiKeys.table")}
              head={
                <>
                  <Th>{t("ui.name")}</Th>
                  <Th>{t("apiKeys.created")}</Th>
                  <ActionsTh />
                </>
              }
            >
              {items.map(({ id, name, createdAt }) => (
                <tr key={id}>
                  <Td className="font-medium">{name}</Td>
                  <Td>{formatInstant(createdAt, timezone)}</Td>
                  <ActionsTd>
                    <IconButton
                      icon={Trash2}
                      label={t("apiKeys.revokeNamed", { name })}
                      onClick={() => revoke(id, name).catch(toastError)}
                    />
                  </ActionsTd>
                </tr>
              ))}
            </Table>
          )
        }
      </Loaded>
      {creating && <NewKeyDialog onClose={() => setCreating(false)} />}
    </Section>
  );
}
