"use client";

import type { ReactNode } from "react";
import { useProperty } from "../property";
import { NextStep } from "../today/first-run-guide";
import { Page, PageHeader } from "../ui/page";
import { LinkTabs } from "../ui/tabs";

export function CatalogFrame({ children }: { children: ReactNode }) {
  const { href } = useProperty();
  const tabs = [
    { href: href("/rooms"), label: "Room types" },
    { href: href("/rooms/plans"), label: "Rate plans" },
    { href: href("/rooms/defaults"), label: "Defaults" },
    { href: href("/rooms/children"), label: "Children" },
    { href: href("/rooms/taxes"), label: "Taxes" },
    { href: href("/rooms/promotions"), label: "Promotions" },
  ];
  return (
    <Page>
      <PageHeader title="Rooms & rates" />
      <LinkTabs label="Rooms & rates" tabs={tabs} />
      {children}
      <NextStep />
    </Page>
  );
}
