"use client";

import { useQuery } from "@tanstack/react-query";
import { useEffect, useState } from "react";
import { useTranslations } from "use-intl";
import { useProperty } from "../property";
import { canBeNotified, currentSubscription, subscribe } from "../push-subscription";
import { useTRPC } from "../trpc";
import { Form, FormFault, SubmitButton } from "../ui/form";
import type { FormValues } from "../ui/form-values";
import { Notice } from "../ui/notice";
import { Card, Section } from "../ui/page";
import { Loaded } from "../ui/states";
import { toast } from "../ui/toast";
import { useSave } from "../use-save";
import { NewsFields } from "./mail-choices";

export function DeviceChoices() {
  const t = useTranslations();
  const { catalog } = useProperty();
  // Undefined until the browser has said whether it is subscribed.
  const [endpoint, setEndpoint] = useState<string | null>();
  useEffect(() => {
    currentSubscription().then(
      (found) => setEndpoint(found?.endpoint ?? null),
      () => setEndpoint(null),
    );
  }, []);
  return (
    <Section
      title={t("notifications.title")}
      description={t("notifications.description", { property: catalog.property.name })}
    >
      <Card className="max-w-xl">
        {canBeNotified() ? (
          endpoint !== undefined && <DeviceForm endpoint={endpoint} onSubscribed={setEndpoint} />
        ) : (
          <Notice tone="warn" title={t("notifications.unsupported")}>
            {t("notifications.unsupportedHelp")}
          </Notice>
        )}
      </Card>
    </Section>
  );
}

function DeviceForm({
  endpoint,
  onSubscribed,
}: {
  endpoint: string | null;
  onSubscribed(endpoint: string): void;
}) {
  const t = useTranslations();
  const { code: property } = useProperty();
  const trpc = useTRPC();
  const device = useQuery(trpc.account.device.queryOptions({ property, endpoint }));
  const save = useSave(trpc.account.setDevice.mutationOptions());

  async function submit({ flag }: FormValues, publicKey: string) {
    const choices = { bookings: flag("bookings"), problems: flag("problems") };
    const subscription = await (choices.bookings || choices.problems
      ? subscribe(publicKey)
      : currentSubscription());
    if (subscription) {
      const { p256dh = "", auth = "" } = subscription.toJSON().keys ?? {};
      await save({ property, endpoint: subscription.endpoint, keys: { p256dh, auth }, ...choices });
      onSubscribed(subscription.endpoint);
    }
    toast(t("notifications.saved"));
  }

  return (
    <Loaded query={device} what="loading.mailChoices">
      {({ publicKey, ...chosen }) => (
        <Form onSubmit={(values) => submit(values, publicKey)}>
          <NewsFields {...chosen} />
          <FormFault />
          <SubmitButton className="self-start">{t("notifications.save")}</SubmitButton>
        </Form>
      )}
    </Loaded>
  );
}
