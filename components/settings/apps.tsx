"use client";

import { useQuery } from "@tanstack/react-query";
import { Blocks, KeyRound, Pencil, Plus, Trash2 } from "lucide-react";
import { useState } from "react";
import { useProperty } from "../property";
import { RoleNotice } from "../shell/role-notice";
import { useTRPC } from "../trpc";
import { Button, IconButton } from "../ui/button";
import { useConfirm } from "../ui/confirm";
import { Section } from "../ui/page";
import { type Secret, SecretDialog } from "../ui/secret-dialog";
import { EmptyState, Loaded } from "../ui/states";
import { ActionsTd, ActionsTh, Note, Table, Td, Th } from "../ui/table";
import { toastError } from "../ui/toast";
import { useSave } from "../use-save";
import { type App, AppDialog, type AppSecret, PERMISSION_LABELS, SIGN_IN_LABELS } from "./app-dialog";

function secretOf({ id, signIn, secret }: AppSecret): Secret {
  const title = "Copy these now";
  if (signIn === "key")
    return {
      title,
      description: "The key is shown this once. Send it as “Authorization: Bearer <key>”.",
      values: { "API key": secret },
    };
  const values = {
    "Token address": `${location.origin}/api/oauth/token`,
    "Client ID": id,
    "Client secret": secret,
  };
  return { title, description: "The secret is shown this once. It earns tokens that last an hour.", values };
}

export function Apps() {
  const { code: property, catalog, can } = useProperty();
  const { apps } = useTRPC();
  const list = useQuery(apps.list.queryOptions({ property }, { enabled: can("manage-access") }));
  const set = useSave(apps.set.mutationOptions());
  const renewSecret = useSave(apps.renewSecret.mutationOptions());
  const confirm = useConfirm();
  const [editing, setEditing] = useState<{ app?: App }>();
  const [secret, setSecret] = useState<AppSecret>();
  if (!can("manage-access")) return <RoleNotice needs="manage-access" />;

  async function renew({ id, name }: App) {
    const description = "The old one, and every token that it earned, stops working at once.";
    if (
      await confirm({
        title: `Make a new secret for ${name}?`,
        description,
        action: "Make a new one",
        danger: true,
      })
    )
      setSecret(await renewSecret({ property, id }));
  }

  async function remove({ id, name }: App) {
    const description = `It loses access to ${catalog.property.name} at once.`;
    if (await confirm({ title: `Remove ${name}?`, description, action: "Remove", danger: true }))
      await set({ property, id, permissions: null });
  }

  return (
    <Section
      title="API apps"
      description={
        <>
          A revenue tool or property system gets only what you allow it, property by property. See the{" "}
          <a className="link" href="/api-reference">
            API reference
          </a>
          .
        </>
      }
      actions={
        <Button variant="primary" icon={Plus} onClick={() => setEditing({})}>
          Create app
        </Button>
      }
    >
      <Loaded query={list} what="the apps">
        {({ items }) =>
          items.length === 0 ? (
            <EmptyState icon={Blocks} title="No API apps">
              Unlike a person’s key, an app goes on working when that person leaves.
            </EmptyState>
          ) : (
            <Table
              label="API apps"
              head={
                <>
                  <Th>App</Th>
                  <Th>Here it may</Th>
                  <ActionsTh />
                </>
              }
            >
              {items.map((app) => (
                <tr key={app.id} className="align-top">
                  <Td>
                    <span className="font-medium">{app.name}</span>
                    <Note>{SIGN_IN_LABELS[app.signIn]}</Note>
                  </Td>
                  <Td className="whitespace-pre-line">
                    {app.permissions?.map((permission) => PERMISSION_LABELS[permission]).join("\n") ?? (
                      <span className="text-muted">Nothing. It works in another of your properties.</span>
                    )}
                  </Td>
                  <ActionsTd>
                    <IconButton
                      icon={Pencil}
                      label={`Set the permissions of ${app.name}`}
                      onClick={() => setEditing({ app })}
                    />
                    {app.permissions && (
                      <>
                        <IconButton
                          icon={KeyRound}
                          label={`Make a new secret for ${app.name}`}
                          onClick={() => renew(app).catch(toastError)}
                        />
                        <IconButton
                          icon={Trash2}
                          label={`Remove ${app.name}`}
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
      {editing && <AppDialog {...editing} onCreated={setSecret} onClose={() => setEditing(undefined)} />}
      {secret && <SecretDialog {...secretOf(secret)} onClose={() => setSecret(undefined)} />}
    </Section>
  );
}
