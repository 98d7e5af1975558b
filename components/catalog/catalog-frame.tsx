"use client";

import type { ReactNode } from "react";
import { useTranslations } from "use-intl";
import { ROOM_PLACES, useLinks } from "../places";
import { Page, PageHeader } from "../ui/page";
import { LinkTabs } from "../ui/tabs";
import { NextStep } from "./first-run-guide";

export function CatalogFrame({ children }: { children: ReactNode }) {
  const t = useTranslations();
  const tabs = useLinks()(ROOM_PLACES);
  return (
    <Page>
      <PageHeader title={t("roomsAndRates.roomsRates")} />
      <LinkTabs label={t("roomsAndRates.roomsRates")} tabs={tabs} />
      {children}
      <NextStep />
    </Page>
  );
}
