"use client";

import { useTranslations } from "use-intl";
import { WholeInput } from "@/components/number-inputs";
import { RoleNotice } from "@/components/role-notice";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";
import { Input } from "../ui/field";
import { Form, FormFault, SubmitButton } from "../ui/form";
import type { FormValues } from "../ui/form-values";
import { Card, Section } from "../ui/page";
import { toast } from "../ui/toast";
import { useSave } from "../use-save";
import { TimeZoneSelect } from "./time-zone-select";

export function PropertySettings() {
  const t = useTranslations();
  const { catalog, versions, can } = useProperty();
  const { code, name, timezone, currency, horizon } = catalog.property;
  const save = useSave(useTRPC().catalog.updateProperty.mutationOptions());

  async function submit({ text, whole }: FormValues, version?: string) {
    await save({
      property: code,
      version,
      name: text("name"),
      timezone: text("timezone"),
      horizon: whole("horizon") ?? horizon,
    });
    toast(t("propertyForm.saved"));
  }

  return (
    <Section title={t("propertyForm.title")}>
      <RoleNotice needs="administer" />
      <Card className="max-w-2xl">
        <Form version={versions.property} onSubmit={submit}>
          <fieldset disabled={!can("administer")} className="grid min-w-0 gap-4 sm:grid-cols-2">
            <Input name="name" label={t("ui.name")} required defaultValue={name} className="sm:col-span-2" />
            <TimeZoneSelect defaultValue={timezone} />
            <WholeInput
              name="horizon"
              label={t("propertyForm.horizon")}
              help={t("propertyForm.horizonHelp")}
              required
              defaultValue={horizon}
            />
            <Input label={t("propertyForm.code")} disabled value={code} help={t("propertyForm.codeHelp")} />
            <Input
              label={t("propertyForm.currency")}
              disabled
              value={currency}
              help={t("propertyForm.currencyHelp")}
            />
          </fieldset>
          <FormFault />
          {can("administer") && <SubmitButton className="self-start">{t("propertyForm.save")}</SubmitButton>}
        </Form>
      </Card>
    </Section>
  );
}
