"use client";

import type { ReactNode } from "react";
import { useProperty } from "../property";
import { Page, PageHeader } from "../ui/page";
import { LinkTabs } from "../ui/tabs";

const ADMINS = [
  { page: "people", label: "People" },
  { page: "apps", label: "API apps" },
  { page: "webhooks", label: "Webhooks" },
  { page: "guest-data", label: "Guest data" },
  { page: "audit", label: "Audit log" },
];

export function SettingsFrame({ children }: { children: ReactNode }) {
  const { href, can } = useProperty();
  const tabs = [
    { href: href("/settings"), label: "Property" },
    ...(can("administer") ? ADMINS : []).map(({ page, label }) => ({
      href: href(`/settings/${page}`),
      label,
    })),
    { href: href("/settings/account"), label: "Your account" },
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
