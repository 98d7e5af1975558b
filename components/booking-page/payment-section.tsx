"use client";

import { useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { useTranslations } from "use-intl";
import { useProperty } from "../property";
import { useTRPC } from "../trpc";
import { ActionButton } from "../ui/action-button";
import { Button } from "../ui/button";
import { useConfirm } from "../ui/confirm";
import { Notice } from "../ui/notice";
import { Card, Section } from "../ui/page";
import { Loaded } from "../ui/states";
import { useSave } from "../use-save";
import { PaymentDialog, type PaymentSetup } from "./payment-dialog";

/** How guests pay on the property's booking page. Only an admin sees it. */
export function PaymentSection() {
  const t = useTranslations();
  const { code: property, can } = useProperty();
  const [isEditing, setEditing] = useState(false);
  const isAdmin = can("administer");
  const query = useQuery(useTRPC().payments.setup.queryOptions({ property }, { enabled: isAdmin }));
  if (!isAdmin) return null;
  const change = query.data && <Button onClick={() => setEditing(true)}>{t("paying.change")}</Button>;
  return (
    <Section title={t("paying.title")} actions={change}>
      <Loaded query={query} what="loading.channel">
        {(setup) => (
          <>
            <Summary setup={setup} />
            {isEditing && <PaymentDialog setup={setup} onClose={() => setEditing(false)} />}
          </>
        )}
      </Loaded>
    </Section>
  );
}

function Summary({ setup }: { setup: PaymentSetup }) {
  const t = useTranslations();
  const { code: property, catalog } = useProperty();
  const [update, confirm] = [useSave(useTRPC().connections.update.mutationOptions()), useConfirm()];
  const { connection: id, version, payment, key, hasWebhookSecret, standIn, endpoint } = setup;
  const usesStandIn = standIn !== null && endpoint === standIn;
  const isOnline = payment !== "hotel";
  const hasDeposits = catalog.ratePlans.some(({ deposit }) => deposit);

  const switchToStandIn = () =>
    update({
      ...{ property, id, version, endpoint: standIn },
      credentials: { secretKey: "sk_test_demo", webhookSecret: null },
      settings: { payment: isOnline ? payment : "whole" },
    });
  async function removeKeys() {
    const question = { title: t("paying.removeQuestion"), description: t("paying.removeEffect") };
    if (await confirm({ ...question, action: t("paying.remove"), danger: true }))
      await update({ property, id, version, credentials: { secretKey: null, webhookSecret: null } });
  }

  return (
    <>
      <Card className="flex flex-wrap items-center justify-between gap-3">
        <div className="grow basis-64">
          <p className="font-medium">{t(`paying.mode-${payment}`)}</p>
          <p className="text-muted">{t(`paying.help-${payment}`)}</p>
        </div>
        {key && !isOnline && <ActionButton action={removeKeys}>{t("paying.remove")}</ActionButton>}
      </Card>
      {payment === "deposit" && !hasDeposits && <Notice tone="warn">{t("paying.noDeposits")}</Notice>}
      {isOnline && usesStandIn && <Notice>{t("paying.usesStandIn")}</Notice>}
      {isOnline && !usesStandIn && key === "test" && <Notice tone="warn">{t("paying.testKey")}</Notice>}
      {isOnline && !usesStandIn && !hasWebhookSecret && <Notice>{t("paying.noWebhook")}</Notice>}
      {standIn && !(isOnline && usesStandIn) && (
        <Notice action={<ActionButton action={switchToStandIn}>{t("paying.useStandIn")}</ActionButton>}>
          {t("paying.standInHelp")}
        </Notice>
      )}
    </>
  );
}
