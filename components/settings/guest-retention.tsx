"use client";

import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "use-intl";
import { WholeInput } from "@/components/number-inputs";
import { RoleNotice } from "@/components/role-notice";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";
import { useConfirm } from "../ui/confirm";
import { Form, FormFault, SubmitButton } from "../ui/form";
import type { FormValues } from "../ui/form-values";
import { Card, Section } from "../ui/page";
import { Loaded } from "../ui/states";
import { toast } from "../ui/toast";
import { useSave } from "../use-save";

export function GuestRetention() {
  const t = useTranslations();
  const { code: property, can } = useProperty();
  const trpc = useTRPC();
  const confirm = useConfirm();
  const retention = useQuery(trpc.reservations.retention.queryOptions({ property }));
  const save = useSave(trpc.reservations.setRetention.mutationOptions());

  async function submit({ whole }: FormValues, version?: string) {
    const days = whole("days");
    const { due } = await save({ property, days, version, dryRun: true });
    const question = {
      title: t("guestData.eraseTitle", { count: due }),
      description: t("guestData.eraseHelp"),
      action: t("guestData.erase"),
      danger: true,
    };
    if (due > 0 && !(await confirm(question))) return;
    await save({ property, days, version });
    toast(t("guestData.saved"));
  }

  return (
    <Section title={t("guestData.title")} description={t("guestData.description")}>
      <RoleNotice needs="administer" />
      <Loaded query={retention} what="loading.retentionPeriod">
        {({ days, version }) => (
          <Card className="max-w-sm">
            <Form version={version} onSubmit={submit}>
              <WholeInput
                name="days"
                label={t("guestData.period")}
                unit={t("guestData.periodUnit")}
                help={t("guestData.periodHelp")}
                defaultValue={days ?? ""}
                disabled={!can("administer")}
              />
              <FormFault />
              {can("administer") && <SubmitButton className="self-start">{t("guestData.save")}</SubmitButton>}
            </Form>
          </Card>
        )}
      </Loaded>
    </Section>
  );
}
