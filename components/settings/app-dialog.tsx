import { useTranslations } from "use-intl";
import type { MessageCode } from "@/domain/message";
import { APP_PERMISSIONS } from "@/domain/roles";
import type { RouterOutputs } from "@/server/routers/app-router";
import { useSay } from "../messages";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";
import { Dialog } from "../ui/dialog";
import { Checkbox, Input, Select } from "../ui/field";
import { DialogSubmit, Fieldset, Form } from "../ui/form";
import type { FormValues } from "../ui/form-values";
import { useOneWrite } from "../use-one-write";
import { useSave } from "../use-save";
import { labelOf } from "./label-of";

export type App = RouterOutputs["apps"]["list"]["items"][number];
export type AppSecret = RouterOutputs["apps"]["create"];

export const PERMISSION_LABELS: Record<string, MessageCode> = {
  view: "apps.mayView",
  "see-guests": "apps.maySeeGuests",
  "edit-calendar": "apps.mayEditCalendar",
  "edit-reservations": "apps.mayEditReservations",
  "edit-rates": "apps.mayEditRates",
  import: "apps.mayImport",
  administer: "apps.mayAdminister",
} satisfies Record<(typeof APP_PERMISSIONS)[number], MessageCode>;

export const SIGN_IN_LABELS: Record<string, MessageCode> = {
  key: "apps.withKey",
  "client-secret": "apps.withClientSecret",
};

type Props = { app?: App; onCreated(secret: AppSecret): void; onClose(): void };

export function AppDialog({ app, onCreated, onClose }: Props) {
  const say = useSay();
  const t = useTranslations();
  const { code: property, catalog } = useProperty();
  const { apps } = useTRPC();
  const create = useSave(apps.create.mutationOptions(useOneWrite()));
  const set = useSave(apps.set.mutationOptions());

  async function submit({ text, all, choice }: FormValues, version?: string) {
    const permissions = APP_PERMISSIONS.filter((permission) => all("permissions").includes(permission));
    if (app) await set({ property, id: app.id, permissions, version });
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
    <Dialog
      title={app ? t("apps.permissionsTitle", { name: app.name }) : t("apps.createTitle")}
      onClose={onClose}
    >
      <Form version={app?.version} onSubmit={submit}>
        {!app && (
          <div className="grid gap-3 sm:grid-cols-2">
            <Input name="name" label={t("ui.name")} help={t("apps.nameHelp")} required />
            <Select
              name="signIn"
              label={t("apps.signIn")}
              options={Object.entries(SIGN_IN_LABELS).map(([value, code]) => ({
                value,
                label: say({ code }),
              }))}
            />
          </div>
        )}
        <Fieldset legend={t("apps.permissions", { property: catalog.property.name })}>
          {APP_PERMISSIONS.map((value) => (
            <Checkbox
              key={value}
              name={value === "view" ? undefined : "permissions"}
              value={value}
              label={say(labelOf(PERMISSION_LABELS, value))}
              disabled={value === "view"}
              defaultChecked={value === "view" || app?.permissions?.includes(value)}
            />
          ))}
        </Fieldset>
        <DialogSubmit>{app ? t("apps.savePermissions") : t("apps.create")}</DialogSubmit>
      </Form>
    </Dialog>
  );
}
