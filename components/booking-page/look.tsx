"use client";

import { useTranslations } from "use-intl";
import { USUAL_COLOUR } from "@/domain/direct/page";
import { readTexts, TextFields } from "../content/text-fields";
import { useProperty } from "../property";
import { RoleNotice } from "../role-notice";
import { useTRPC } from "../trpc";
import { Input } from "../ui/field";
import { Fieldset, Form, FormFault, SubmitButton } from "../ui/form";
import type { FormValues } from "../ui/form-values";
import { Card, Section } from "../ui/page";
import { toast } from "../ui/toast";
import { useSave } from "../use-save";
import { Extras } from "./extras";
import { Logo } from "./logo";
import { BesidePreview } from "./preview";
import { type PageSettings, WithSettings } from "./with-settings";

function ColourAndTexts({ settings }: { settings: PageSettings }) {
  const t = useTranslations();
  const { code: property, can } = useProperty();
  const update = useSave(useTRPC().bookingPage.update.mutationOptions());

  async function submit(form: FormValues, version?: string) {
    // The browser's colour field cannot be empty, so the usual colour stands for none.
    const colour = form.text("colour") === USUAL_COLOUR ? null : form.text("colour");
    await update({
      property,
      version,
      colour,
      terms: readTexts(form, "terms"),
      privacy: readTexts(form, "privacy"),
    });
    toast(t("ownPage.lookSaved"));
  }

  return (
    <Section title={t("ownPage.look")}>
      <Card>
        <Form version={settings.version} onSubmit={submit}>
          <fieldset disabled={!can("administer")} className="flex min-w-0 flex-col gap-4">
            <Input
              type="color"
              name="colour"
              label={t("ownPage.colour")}
              help={t("ownPage.colourHelp")}
              className="[&_input]:w-20 [&_input]:p-1"
              defaultValue={settings.colour ?? USUAL_COLOUR}
            />
            {(["terms", "privacy"] as const).map((name) => (
              <Fieldset key={name} legend={t(`ownPage.text-${name}`)} help={t(`ownPage.help-${name}`)}>
                <TextFields name={name} saved={settings[name]} />
              </Fieldset>
            ))}
          </fieldset>
          <FormFault />
          {can("administer") && <SubmitButton className="self-start">{t("ownPage.saveLook")}</SubmitButton>}
        </Form>
      </Card>
    </Section>
  );
}

export function BookingPageLook() {
  return (
    <WithSettings>
      {(settings) => (
        <BesidePreview settings={settings}>
          <RoleNotice needs="administer" />
          <Logo logo={settings.logo} />
          <Extras settings={settings} />
          <ColourAndTexts settings={settings} />
        </BesidePreview>
      )}
    </WithSettings>
  );
}
