"use client";

import { useState } from "react";
import { useTranslations } from "use-intl";
import { NameAndCode } from "../catalog/name-and-code";
import { pageLanguage } from "../format";
import { propertyPath } from "../paths";
import { Doorway } from "../shell/doorway";
import { signOut } from "../shell/session";
import { useTRPCClient } from "../trpc";
import { Button, ButtonLink } from "../ui/button";
import { Select } from "../ui/field";
import { Form, FormFault, SubmitButton } from "../ui/form";
import type { FormValues } from "../ui/form-values";
import { useHydrated } from "../ui/use-hydrated";
import { CopyFields, type Original, readCopy } from "./copy-fields";
import { TimeZoneSelect } from "./time-zone-select";

function PropertyForm({ originals }: { originals: Original[] }) {
  const t = useTranslations();
  const client = useTRPCClient();
  const [chosen, setChosen] = useState({ original: "", currency: "" });
  const names = new Intl.DisplayNames(pageLanguage(), { type: "currency" });
  const currencies = Intl.supportedValuesOf("currency").map((value) => ({
    value,
    label: `${value} · ${names.of(value)}`,
  }));

  async function submit(form: FormValues) {
    const { text } = form;
    const { code } = await client.catalog.createProperty.mutate({
      name: text("name"),
      code: text("code"),
      timezone: text("timezone"),
      currency: text("currency"),
      copyFrom: readCopy(form),
    });
    // It never settles, so the form stays busy until the page is gone.
    return new Promise(() => location.assign(propertyPath(code, "/today")));
  }

  return (
    <Form
      onSubmit={submit}
      onChange={({ text }) => setChosen({ original: text("copyFrom.property"), currency: text("currency") })}
    >
      <NameAndCode isAddress />
      <TimeZoneSelect defaultValue={new Intl.DateTimeFormat().resolvedOptions().timeZone} />
      <Select
        name="currency"
        label={t("propertyForm.currency")}
        help={t("propertyForm.newCurrencyHelp")}
        required
        options={[{ value: "", label: t("propertyForm.chooseCurrency") }, ...currencies]}
      />
      {originals.length > 0 && <CopyFields originals={originals} chosen={chosen} />}
      <FormFault />
      <SubmitButton>{t("propertyForm.create")}</SubmitButton>
    </Form>
  );
}

type Props = {
  allowed: boolean;
  first: boolean;
  /** The properties that the person may copy. */
  originals: Original[];
};

export function NewProperty({ allowed, first, originals }: Props) {
  const t = useTranslations();
  // The lists of zones and currencies are the browser's.
  const inBrowser = useHydrated();
  const leave = first ? (
    <Button variant="ghost" onClick={() => signOut()}>
      {t("shell.signOut")}
    </Button>
  ) : (
    <ButtonLink variant="ghost" href="/">
      {t("ui.cancel")}
    </ButtonLink>
  );
  if (!allowed) {
    return (
      <Doorway title={t("propertyForm.noneYet")} description={t("propertyForm.noneYetHelp")}>
        {leave}
      </Doorway>
    );
  }
  return (
    <Doorway
      title={first ? t("propertyForm.addFirst") : t("propertyForm.add")}
      description={t("propertyForm.addHelp")}
    >
      {inBrowser && <PropertyForm originals={originals} />}
      {leave}
    </Doorway>
  );
}
