"use client";

import { useQuery } from "@tanstack/react-query";
import { KeyRound, Plus, Trash2 } from "lucide-react";
import { useState } from "react";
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
  const create = useSave(useTRPC().access.createApiKey.mutationOptions());
  const [key, setKey] = useState<string>();
  if (key) {
    const description = "It is shown this once. Send it as “Authorization: Bearer <key>”.";
    return (
      <SecretDialog
        title="Copy your key now"
        description={description}
        values={{ "API key": key }}
        onClose={onClose}
      />
    );
  }
  return (
    <Dialog size="sm" title="Create an API key" onClose={onClose}>
      <Form onSubmit={async ({ text }) => setKey((await create({ name: text("name") })).key)}>
        <Input name="name" label="Name" help="What will use it, such as your property system." required />
        <DialogSubmit>Create key</DialogSubmit>
      </Form>
    </Dialog>
  );
}

export function ApiKeys() {
  const { timezone } = useProperty().catalog.property;
  const trpc = useTRPC();
  const keys = useQuery(trpc.access.apiKeys.queryOptions());
  const revokeKey = useSave(trpc.access.revokeApiKey.mutationOptions());
  const confirm = useConfirm();
  const [creating, setCreating] = useState(false);

  async function revoke(id: string, name: string) {
    const description = "Whatever uses it stops working at once.";
    if (await confirm({ title: `Revoke ${name}?`, description, action: "Revoke", danger: true }))
      await revokeKey({ id });
  }

  return (
    <Section
      title="Your API keys"
      description="A key acts as you, with your role in each of your properties."
      actions={
        <Button variant="primary" icon={Plus} onClick={() => setCreating(true)}>
          Create API key
        </Button>
      }
    >
      <Loaded query={keys} what="your API keys">
        {(items) =>
          items.length === 0 ? (
            <EmptyState icon={KeyRound} title="No API keys">
              Scripts and revenue tools use one to call {location.origin}/api/v1.
            </EmptyState>
          ) : (
            <Table
              label="API keys"
              head={
                <>
                  <Th>Name</Th>
                  <Th>Created</Th>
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
                      label={`Revoke ${name}`}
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
