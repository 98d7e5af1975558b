"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "use-intl";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";
import { Checkbox, Input } from "../ui/field";
import { Form, FormFault, SubmitButton } from "../ui/form";
import type { FormValues } from "../ui/form-values";
import { useDraft } from "../ui/meanwhile";
import { Notice } from "../ui/notice";
import { Card, Section } from "../ui/page";
import { Loaded } from "../ui/states";
import { toast } from "../ui/toast";
import { useSave } from "../use-save";

export function MailChoices() {
  const t = useTranslations();
  const { code: property, catalog, me } = useProperty();
  const trpc = useTRPC();
  const choices = useQuery(trpc.problems.mailChoices.queryOptions({ property }));
  const save = useSave(trpc.problems.setMailChoices.mutationOptions());

  async function submit({ flag, text, needed }: FormValues) {
    const morningAt = flag("morning") ? needed("morningAt", text("morningAt") || null) : null;
    await save({ property, bookings: flag("bookings"), problems: flag("problems"), morningAt });
    toast(t("mailChoices.saved"));
  }

  return (
    <Section
      title={t("mailChoices.title")}
      description={t("mailChoices.description", { email: me.user.email, property: catalog.property.name })}
    >
      <Loaded query={choices} what="loading.mailChoices">
        {({ available, failing, bookings, problems, morningAt }) => (
          <Card className="max-w-xl">
            <Form onSubmit={submit}>
              {!available && (
                <Notice tone="warn" title={t("mailChoices.unavailable")}>
                  {t("mailChoices.unavailableHelp")}
                </Notice>
              )}
              {failing && (
                <Notice tone="warn" title={t("mailChoices.failing")}>
                  {t("mailChoices.failingHelp")}
                </Notice>
              )}
              <NewsFields bookings={bookings} problems={problems} />
              <MorningFields morningAt={morningAt} />
              <FormFault />
              <SubmitButton className="self-start">{t("mailChoices.save")}</SubmitButton>
            </Form>
          </Card>
        )}
      </Loaded>
    </Section>
  );
}

function MorningFields({ morningAt }: { morningAt: string | undefined }) {
  const t = useTranslations();
  const [isWanted, setWanted] = useDraft(morningAt !== undefined);
  return (
    <>
      <Checkbox
        name="morning"
        label={t("mailChoices.morning")}
        help={t("mailChoices.morningHelp")}
        checked={isWanted}
        onChange={({ target }) => setWanted(target.checked)}
      />
      {isWanted && (
        <Input
          type="time"
          name="morningAt"
          className="ml-6 w-32"
          label={t("mailChoices.morningAt")}
          help={t("mailChoices.morningAtHelp")}
          defaultValue={morningAt ?? "07:00"}
        />
      )}
    </>
  );
}

export function NewsFields({ bookings, problems }: { bookings: boolean; problems: boolean }) {
  const t = useTranslations();
  return (
    <>
      <Checkbox
        name="bookings"
        label={t("mailChoices.bookings")}
        help={t("mailChoices.bookingsHelp")}
        defaultChecked={bookings}
      />
      <Checkbox
        name="problems"
        label={t("mailChoices.problems")}
        help={t("mailChoices.problemsHelp")}
        defaultChecked={problems}
      />
    </>
  );
}
