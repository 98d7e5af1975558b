import { APP_PERMISSIONS } from "@/domain/roles";
import type { RouterOutputs } from "@/server/routers/app-router";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";
import { Dialog } from "../ui/dialog";
import { Checkbox, Input, optionsOf, Select } from "../ui/field";
import { DialogSubmit, Fieldset, Form } from "../ui/form";
import type { FormValues } from "../ui/form-values";
import { useSave } from "../use-save";

export type App = RouterOutputs["apps"]["list"]["items"][number];
export type AppSecret = RouterOutputs["apps"]["create"];

export const PERMISSION_LABELS: Record<string, string> = {
  view: "Read the calendar, set-up and reservations",
  "see-guests": "See guest details",
  "edit-calendar": "Edit the calendar",
  "edit-reservations": "Make and change reservations",
  "edit-rates": "Change rate plans and promotions",
  import: "Import calendar files",
  administer: "Manage rooms, channels and webhooks",
} satisfies Record<(typeof APP_PERMISSIONS)[number], string>;

export const SIGN_IN_LABELS: Record<string, string> = {
  key: "An API key",
  "client-secret": "OAuth 2.0 client credentials",
};

type Props = { app?: App; onCreated(secret: AppSecret): void; onClose(): void };

export function AppDialog({ app, onCreated, onClose }: Props) {
  const { code: property, catalog } = useProperty();
  const { apps } = useTRPC();
  const create = useSave(apps.create.mutationOptions());
  const set = useSave(apps.set.mutationOptions());

  async function submit({ text, all, choice }: FormValues) {
    const permissions = APP_PERMISSIONS.filter((permission) => all("permissions").includes(permission));
    if (app) await set({ property, id: app.id, permissions });
    else
      onCreated(
        await create({
          property,
          name: text("name"),
          signIn: choice("signIn", ["key", "client-secret"]),
          permissions,
        }),
      );
    onClose();
  }

  return (
    <Dialog title={app ? `Permissions of ${app.name}` : "Create an API app"} onClose={onClose}>
      <Form onSubmit={submit}>
        {!app && (
          <div className="grid gap-3 sm:grid-cols-2">
            <Input name="name" label="Name" help="Shown as the author of its changes." required />
            <Select name="signIn" label="It signs in with" options={optionsOf(SIGN_IN_LABELS)} />
          </div>
        )}
        <Fieldset legend={`In ${catalog.property.name} it may`}>
          {APP_PERMISSIONS.map((value) => (
            <Checkbox
              key={value}
              name={value === "view" ? undefined : "permissions"}
              value={value}
              label={PERMISSION_LABELS[value] ?? value}
              disabled={value === "view"}
              defaultChecked={value === "view" || app?.permissions?.includes(value)}
            />
          ))}
        </Fieldset>
        <DialogSubmit>{app ? "Save permissions" : "Create app"}</DialogSubmit>
      </Form>
    </Dialog>
  );
}
