"use client";

import { useQuery } from "@tanstack/react-query";
import { WholeInput } from "../catalog/number-inputs";
import { formatCount } from "../format";
import { useProperty } from "../property";
import { RoleNotice } from "../shell/role-notice";
import { useTRPC } from "../trpc";
import { useConfirm } from "../ui/confirm";
import { Form, FormFault, SubmitButton } from "../ui/form";
import type { FormValues } from "../ui/form-values";
import { Card, Section } from "../ui/page";
import { Loaded } from "../ui/states";
import { toast } from "../ui/toast";
import { useSave } from "../use-save";

export function GuestRetention() {
  const { code: property, can } = useProperty();
  const trpc = useTRPC();
  const confirm = useConfirm();
  const retention = useQuery(trpc.reservations.retention.queryOptions({ property }));
  const save = useSave(trpc.reservations.setRetention.mutationOptions());

  async function submit({ whole }: FormValues) {
    const days = whole("days");
    const { due } = await save({ property, days, dryRun: true });
    const question = {
      title: `Erase the guests of ${formatCount(due, "past booking")}?`,
      description: "They are older than this period, and go within ten minutes. This cannot be undone.",
      action: "Save and erase",
      danger: true,
    };
    if (due > 0 && !(await confirm(question))) return;
    await save({ property, days });
    toast("Retention period saved");
  }

  return (
    <Section
      title="Guest data"
      description="Erasing removes names, contact details, requests, notes and the channel’s messages. Dates, rooms and amounts stay. To erase one guest now, open their booking."
    >
      <RoleNotice needs="administer" />
      <Loaded query={retention} what="the retention period">
        {({ days }) => (
          <Card className="max-w-sm">
            <Form onSubmit={submit}>
              <WholeInput
                name="days"
                label="Erase guests after check-out"
                unit="days"
                help="Leave it empty to keep them for ever."
                defaultValue={days ?? ""}
                disabled={!can("administer")}
              />
              <FormFault />
              {can("administer") && <SubmitButton className="self-start">Save period</SubmitButton>}
            </Form>
          </Card>
        )}
      </Loaded>
    </Section>
  );
}
