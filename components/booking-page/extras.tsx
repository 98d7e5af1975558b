import { Pencil, Plus, Trash2 } from "lucide-react";
import { useLocale, useTranslations } from "use-intl";
import { inLanguage } from "@/domain/content/texts";
import { MAX_EXTRAS } from "@/domain/direct/page";
import { EXTRA_BASES } from "@/domain/reservations/revision";
import { readTexts, TextFields } from "../content/text-fields";
import { formatDecimalPrice, formatNumber, typedNumber } from "../format";
import { AmountInput, WholeInput } from "../number-inputs";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";
import { Button, IconButton } from "../ui/button";
import { useConfirm } from "../ui/confirm";
import { Dialog } from "../ui/dialog";
import { Select } from "../ui/field";
import { DialogSubmit, Form } from "../ui/form";
import type { FormValues } from "../ui/form-values";
import { Section } from "../ui/page";
import { ActionsTd, ActionsTh, Note, Table, Td, Th } from "../ui/table";
import { toastError } from "../ui/toast";
import { useEditing } from "../use-editing";
import { useSave } from "../use-save";
import type { PageSettings } from "./with-settings";

type Extra = PageSettings["extras"][number];
type Props = { settings: PageSettings };

function ExtraDialog({ settings, extra, onClose }: Props & { extra: Extra | undefined; onClose(): void }) {
  const t = useTranslations();
  const { code: property, catalog } = useProperty();
  const update = useSave(useTRPC().bookingPage.setExtras.mutationOptions());
  const found = settings.extras.findIndex(({ id }) => id === extra?.id);
  const position = found < 0 ? settings.extras.length : found;
  const [amount, most] = [`extras[${position}].amount`, `extras[${position}].most`];

  async function submit(form: FormValues, version?: string) {
    const typed = {
      id: extra?.id,
      names: readTexts(form, "names"),
      amount: form.needed(amount, form.amount(amount, catalog.property.currency)),
      basis: form.choice("basis", EXTRA_BASES),
      most: form.needed(most, form.whole(most)),
    };
    const extras = [...settings.extras.slice(0, position), typed, ...settings.extras.slice(position + 1)];
    await update({ property, version, extras });
    onClose();
  }

  return (
    <Dialog title={t(extra ? "ownPage.extra" : "ownPage.addExtra")} onClose={onClose}>
      <Form version={settings.extrasVersion} onSubmit={submit}>
        <TextFields name="names" saved={extra?.names ?? {}} />
        <div className="grid gap-3 sm:grid-cols-2">
          <AmountInput
            name={amount}
            label={t("ownPage.price")}
            help={t("ownPage.priceHelp")}
            required
            defaultValue={typedNumber(extra?.amount)}
          />
          <Select
            name="basis"
            label={t("ownPage.basis")}
            options={EXTRA_BASES.map((value) => ({ value, label: t(`ownPage.basis-${value}`) }))}
            defaultValue={extra?.basis ?? "stay"}
          />
          <WholeInput name={most} label={t("ownPage.most")} required defaultValue={extra?.most ?? 1} />
        </div>
        <DialogSubmit>{t("ownPage.saveExtra")}</DialogSubmit>
      </Form>
    </Dialog>
  );
}

export function Extras({ settings }: Props) {
  const [t, locale, confirm] = [useTranslations(), useLocale(), useConfirm()];
  const { code: property, catalog, can } = useProperty();
  const update = useSave(useTRPC().bookingPage.setExtras.mutationOptions());
  const { extras, extrasVersion: version } = settings;
  const editing = useEditing(extras, ({ id }) => id);
  const editable = can("administer");
  const nameOf = ({ names }: Extra) => inLanguage(names, locale)?.text ?? "";

  async function remove(extra: Extra) {
    const question = {
      title: t("ownPage.removeExtraQuestion", { name: nameOf(extra) }),
      description: t("ownPage.removeExtraEffect"),
    };
    if (await confirm({ ...question, action: t("ownPage.remove"), danger: true }))
      await update({ property, version, extras: extras.filter((other) => other !== extra) });
  }

  const add = editable && extras.length < MAX_EXTRAS && (
    <Button icon={Plus} onClick={() => editing.open()}>
      {t("ownPage.addExtra")}
    </Button>
  );
  const head = (
    <>
      <Th>{t("ownPage.extra")}</Th>
      <Th numeric>{t("ownPage.price")}</Th>
      <Th numeric className="max-sm:hidden">
        {t("ownPage.most")}
      </Th>
      {editable && <ActionsTh />}
    </>
  );
  return (
    <Section title={t("ownPage.extras")} description={t("ownPage.extrasHelp")} actions={add}>
      {extras.length > 0 && (
        <Table label={t("ownPage.extras")} head={head}>
          {extras.map((extra) => (
            <tr key={extra.id}>
              <Td className="wrap-anywhere font-medium">{nameOf(extra)}</Td>
              <Td numeric>
                {formatDecimalPrice(extra.amount, catalog.property.currency)}
                <Note>{t(`ownPage.basis-${extra.basis}`)}</Note>
              </Td>
              <Td numeric className="max-sm:hidden">
                {formatNumber(extra.most)}
              </Td>
              {editable && (
                <ActionsTd>
                  <IconButton
                    icon={Pencil}
                    label={t("ui.editNamed", { name: nameOf(extra) })}
                    onClick={() => editing.open(extra)}
                  />
                  <IconButton
                    icon={Trash2}
                    label={t("ownPage.removeExtra", { name: nameOf(extra) })}
                    onClick={() => remove(extra).catch(toastError)}
                  />
                </ActionsTd>
              )}
            </tr>
          ))}
        </Table>
      )}
      {editing.isOpen && <ExtraDialog settings={settings} extra={editing.entry} onClose={editing.close} />}
    </Section>
  );
}
