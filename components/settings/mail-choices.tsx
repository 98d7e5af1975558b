"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "use-intl";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";
import { Checkbox } from "../ui/field";
import { Form, FormFault, SubmitButton } from "../ui/form";
import type { FormValues } from "../ui/form-values";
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

  async function submit({ flag }: FormValues) {
    await save({ property, bookings: flag("bookings"), problems: flag("problems") });
    toast(t("mailChoices.saved"));
  }

  return (
    <Section
      title={t("mailChoices.title")}
      description={t("mailChoices.description", { email: me.user.email, property: catalog.property.name })}
    >
      <Loaded query={choices} what="loading.mailChoices">
        {({ available, failing, bookings, problems }) => (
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
              <FormFault />
              <SubmitButton className="self-start">{t("mailChoices.save")}</SubmitButton>
            </Form>
          </Card>
        )}
      </Loaded>
    </Section>
  );
}
