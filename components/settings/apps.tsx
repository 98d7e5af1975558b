"use client";

import { useQuery } from "@tanstack/react-query";
import { Blocks, KeyRound, Pencil, Plus, Trash2 } from "lucide-react";
import { useState } from "react";
import { useTranslations } from "use-intl";
import { RoleNotice } from "@/components/role-notice";
import { useSay } from "../messages";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";
import { Button, IconButton } from "../ui/button";
import { useConfirm } from "../ui/confirm";
import { Section } from "../ui/page";
import { SecretDialog } from "../ui/secret-dialog";
import { EmptyState, Loaded } from "../ui/states";
import { ActionsTd, ActionsTh, Note, Table, Td, Th } from "../ui/table";
import { toastError } from "../ui/toast";
import { useEditing } from "../use-editing";
import { useSave } from "../use-save";
import { type App, AppDialog, type AppSecret, PERMISSION_LABELS, SIGN_IN_LABELS } from "./app-dialog";
import { labelOf } from "./label-of";

function AppSecretDialog({ id, signIn, secret, onClose }: AppSecret & { onClose(): void }) {
  const t = useTranslations();
  const title = t("apps.copyTitle");
  if (signIn === "key")
    return (
      <SecretDialog
        title={title}
        description={t("apps.keyHelp")}
        values={{ [t("apiKeys.key")]: secret }}
        onClose={onClose}
      />
    );
  const values = {
    [t("apps.tokenAddress")]: `${location.origin}/api/oauth/token`,
    [t("apps.clientId")]: id,
    [t("apps.clientSecret")]: secret,
  };
  return <SecretDialog title={title} description={t("apps.secretHelp")} values={values} onClose={onClose} />;
}

export function Apps() {
  const say = useSay();
  const t = useTranslations();
  const { code: property, catalog, can } = useProperty();
  const { apps } = useTRPC();
  const list = useQuery(apps.list.queryOptions({ property }, { enabled: can("manage-access") }));
  const set = useSave(apps.set.mutationOptions());
  const renewSecret = useSave(apps.renewSecret.mutationOptions());
  const confirm = useConfirm();
  const editing = useEditing(list.data?.items, ({ id }) => id);
  const [secret, setSecret] = useState<AppSecret>();
  if (!can("manage-access")) return <RoleNotice needs="manage-access" />;

  async function renew({ id, name }: App) {
    const description = t("apps.renewHelp");
    if (
      await confirm({
        title: t("apps.renewTitle", { name }),
        description,
        action: t("apps.renew"),
        danger: true,
      })
    )
      setSecret(await renewSecret({ property, id }));
  }

  async function remove({ id, name, version }: App) {
    const description = t("apps.removeHelp", { property: catalog.property.name });
    if (
      await confirm({
        title: t("apps.removeTitle", { name }),
        description,
        action: t("ui.remove"),
        danger: true,
      })
    )
      await set({ property, id, permissions: null, version });
  }

  return (
    <Section
      title={t("apps.title")}
      description={t.rich("apps.description", {
        link: (text) => (
          <a className="link" href="/api-reference">
            {text}
          </a>
        ),
      })}
      actions={
        <Button variant="primary" icon={Plus} onClick={() => editing.open()}>
          {t("apps.create")}
        </Button>
      }
    >
      <Loaded query={list} what="loading.apps">
        {({ items }) =>
          items.length === 0 ? (
            <EmptyState icon={Blocks} title={t("apps.empty")}>
              {t("apps.emptyHelp")}
            </EmptyState>
          ) : (
            <Table
              label={t("apps.title")}
              head={
                <>
                  <Th>{t("apps.app")}</Th>
                  <Th>{t("apps.mayHere")}</Th>
                  <ActionsTh />
                </>
              }
            >
              {items.map((app) => (
                <tr key={app.id} className="align-top">
                  <Td>
                    <span className="font-medium">{app.name}</span>
                    <Note>{say(labelOf(SIGN_IN_LABELS, app.signIn))}</Note>
                  </Td>
                  <Td className="whitespace-pre-line">
                    {app.permissions
                      ?.map((permission) => say(labelOf(PERMISSION_LABELS, permission)))
                      .join("\n") ?? <span className="text-muted">{t("apps.mayNothing")}</span>}
                  </Td>
                  <ActionsTd>
                    <IconButton
                      icon={Pencil}
                      label={t("apps.editNamed", { name: app.name })}
                      onClick={() => editing.open(app)}
                    />
                    {app.permissions && (
                      <>
                        <IconButton
                          icon={KeyRound}
                          label={t("apps.renewNamed", { name: app.name })}
                          onClick={() => renew(app).catch(toastError)}
                        />
                        <IconButton
                          icon={Trash2}
                          label={t("apps.removeNamed", { name: app.name })}
                          onClick={() => remove(app).catch(toastError)}
                        />
                      </>
                    )}
                  </ActionsTd>
                </tr>
              ))}
            </Table>
          )
        }
      </Loaded>
      {editing.isOpen && <AppDialog app={editing.entry} onCreated={setSecret} onClose={editing.close} />}
      {secret && <AppSecretDialog {...secret} onClose={() => setSecret(undefined)} />}
    </Section>
  );
}
