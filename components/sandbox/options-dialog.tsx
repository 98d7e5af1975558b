import { useTranslations } from "use-intl";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";
import { Dialog } from "../ui/dialog";
import { Select } from "../ui/field";
import { DialogSubmit, Form } from "../ui/form";
import type { FormValues } from "../ui/form-values";
import { toast } from "../ui/toast";
import { useSave } from "../use-save";
import type { SandboxHotel } from "./hotel";

/** The channel's half of a remedy: what a hotel would ask the channel's staff to switch. */
export function OptionsDialog({ hotel, onClose }: { hotel: SandboxHotel; onClose(): void }) {
  const t = useTranslations();
  const { code: property } = useProperty();
  const { id, connectionName, options } = hotel;
  const save = useSave(useTRPC().sandbox.setOptions.mutationOptions());

  async function submit(form: FormValues) {
    await save({
      property,
      id,
      options: Object.fromEntries(options.map(({ name }) => [name, form.text(name)])),
    });
    toast(t("sandbox.calendarChanged", { connectionName }));
    onClose();
  }

  return (
    <Dialog
      title={t("sandbox.optionsTitle", { connectionName })}
      description={t("sandbox.optionsDescription")}
      onClose={onClose}
    >
      <Form onSubmit={submit}>
        {options.map(({ name, value, choices }) => (
          <Select
            key={name}
            name={name}
            label={t(`sandbox.option-${name}`)}
            defaultValue={value}
            options={choices.map((choice) => ({
              value: choice,
              label: t("sandbox.optionChoice", { choice }),
            }))}
          />
        ))}
        <DialogSubmit>{t("sandbox.switchThere")}</DialogSubmit>
      </Form>
    </Dialog>
  );
}
