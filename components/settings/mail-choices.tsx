"use client";

import { useQuery } from "@tanstack/react-query";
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
  const { code: property, catalog, me } = useProperty();
  const trpc = useTRPC();
  const choices = useQuery(trpc.problems.mailChoices.queryOptions({ property }));
  const save = useSave(trpc.problems.setMailChoices.mutationOptions());

  async function submit({ flag }: FormValues) {
    await save({ property, bookings: flag("bookings"), problems: flag("problems") });
    toast("E-mail choices saved");
  }

  return (
    <Section title="Your e-mail" description={`What ${me.user.email} hears from ${catalog.property.name}.`}>
      <Loaded query={choices} what="your choices">
        {({ available, failing, bookings, problems }) => (
          <Card className="max-w-xl">
            <Form onSubmit={submit}>
              {!available && (
                <Notice tone="warn" title="This installation sends no e-mail yet">
                  Whoever runs Roomwire can give it a mail server in the ROOMWIRE_SMTP_URL setting.
                </Notice>
              )}
              {failing && (
                <Notice tone="warn" title="Your last e-mail could not be sent">
                  Roomwire keeps trying.
                </Notice>
              )}
              <Checkbox
                name="bookings"
                label="New bookings"
                help="From every channel, as they come in."
                defaultChecked={bookings}
              />
              <Checkbox
                name="problems"
                label="Urgent problems"
                help="Such as an overbooking, a refused closure, or a channel that has stopped answering."
                defaultChecked={problems}
              />
              <FormFault />
              <SubmitButton className="self-start">Save choices</SubmitButton>
            </Form>
          </Card>
        )}
      </Loaded>
    </Section>
  );
}
