"use client";

import type { ReactNode } from "react";
import { useTranslations } from "use-intl";
import { SETTINGS_PLACES, useLinks } from "../places";
import { Page, PageHeader } from "../ui/page";
import { LinkTabs } from "../ui/tabs";

export function SettingsFrame({ children }: { children: ReactNode }) {
  const t = useTranslations();
  const tabs = useLinks()(SETTINGS_PLACES);
  return (
    <Page>
      <PageHeader title={t("titles.settings")} />
      <LinkTabs label={t("titles.settings")} tabs={tabs} />
      {children}
    </Page>
  );
}
