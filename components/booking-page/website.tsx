"use client";

import { useTranslations } from "use-intl";
import { snippetsFor } from "@/domain/direct/snippets";
import { useConnection } from "../channels/connection";
import { CopyField } from "../ui/copy-field";
import { Notice } from "../ui/notice";
import { Card, Section } from "../ui/page";
import { WithSettings } from "./with-settings";

export function BookingPageWebsite() {
  const t = useTranslations();
  const { state } = useConnection().connection;
  const words = {
    book: t("ownPage.snippetBook"),
    arrival: t("ownPage.snippetArrival"),
    departure: t("ownPage.snippetDeparture"),
    adults: t("ownPage.snippetAdults"),
    search: t("ownPage.snippetSearch"),
  };
  return (
    <WithSettings>
      {(settings) => (
        <Section title={t("ownPage.site")} description={t("ownPage.siteHelp")}>
          {state === "inactive" && <Notice title={t("ownPage.state-inactive")} />}
          {settings.warnings.includes("local-address") && (
            <Notice tone="warn">{t("ownPage.warning-local-address")}</Notice>
          )}
          <Card className="flex flex-col gap-4 [&_textarea]:field-sizing-content [&_textarea]:font-mono [&_textarea]:text-xs">
            <CopyField label={t("ownPage.address")} value={settings.url} />
            {(["button", "form", "frame"] as const).map((kind) => (
              <CopyField
                key={kind}
                label={t(`ownPage.snippet-${kind}`)}
                value={snippetsFor(settings, words)[kind]}
              />
            ))}
          </Card>
        </Section>
      )}
    </WithSettings>
  );
}
