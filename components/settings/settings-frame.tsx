"use client";

import type { ReactNode } from "react";
import { useProperty } from "../property";
import { Page, PageHeader } from "../ui/page";
import { LinkTabs } from "../ui/tabs";

export function SettingsFrame({ children }: { children: ReactNode }) {
  const { href, can } = useProperty();
  const tabs = [
    { href: href("/settings"), label: "Property" },
    ...(can("administer") ? [{ href: href("/settings/people"), label: "People" }] : []),
    ...(can("administer") ? [{ href: href("/settings/guest-data"), label: "Guest data" }] : []),
    { href: href("/settings/email"), label: "E-mail" },
    { href: href("/settings/api-keys"), label: "API keys" },
  ];
  return (
    <Page>
      <PageHeader title="Settings" />
      <LinkTabs label="Settings" tabs={tabs} />
      {children}
    </Page>
  );
}
