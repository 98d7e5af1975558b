"use client";

import { WholeInput } from "../catalog/number-inputs";
import { useProperty } from "../property";
import { RoleNotice } from "../shell/role-notice";
import { useTRPC } from "../trpc";
import { Input } from "../ui/field";
import { Form, FormFault, SubmitButton } from "../ui/form";
import type { FormValues } from "../ui/form-values";
import { Card, Section } from "../ui/page";
import { toast } from "../ui/toast";
import { useSave } from "../use-save";
import { TimeZoneSelect } from "./time-zone-select";

export function PropertySettings() {
  const { catalog, can } = useProperty();
  const { code, name, timezone, currency, horizon } = catalog.property;
  const save = useSave(useTRPC().catalog.updateProperty.mutationOptions());

  async function submit({ text, whole }: FormValues) {
    await save({
      property: code,
      name: text("name"),
      timezone: text("timezone"),
      horizon: whole("horizon") ?? horizon,
    });
    toast("Property saved");
  }

  return (
    <Section title="Property">
      <RoleNotice needs="administer" />
      <Card className="max-w-2xl">
        <Form onSubmit={submit}>
          <fieldset disabled={!can("administer")} className="grid min-w-0 gap-4 sm:grid-cols-2">
            <Input name="name" label="Name" required defaultValue={name} className="sm:col-span-2" />
            <TimeZoneSelect key={timezone} defaultValue={timezone} />
            <WholeInput
              name="horizon"
              label="Nights on sale"
              help="How far ahead the channels are told, up to each one’s own limit."
              required
              defaultValue={horizon}
            />
            <Input label="Code" disabled value={code} help="Part of its address, here and in the API." />
            <Input label="Currency" disabled value={currency} help="Fixed, since every price is in it." />
          </fieldset>
          <FormFault />
          {can("administer") && <SubmitButton className="self-start">Save property</SubmitButton>}
        </Form>
      </Card>
    </Section>
  );
}
