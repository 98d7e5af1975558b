import type { ReactNode } from "react";
import { useTranslations } from "use-intl";
import { RESERVATION_PLACES, useLinks } from "../places";
import { useProperty } from "../property";
import { Page, PageHeader } from "../ui/page";
import { LinkTabs } from "../ui/tabs";
import { useCardSummary } from "./use-card-summary";

export function ReservationsFrame({ actions, children }: { actions?: ReactNode; children: ReactNode }) {
  const t = useTranslations();
  const { href } = useProperty();
  const cards = useCardSummary().data;
  const tabs = [
    ...useLinks()(RESERVATION_PLACES),
    ...(cards?.used
      ? [{ href: href("/reservations/cards"), label: t("cards.tab", { due: cards.due }) }]
      : []),
  ];
  return (
    <Page>
      <div className="grid min-h-8">
        <PageHeader title={t("reservations.reservations")} actions={actions} />
      </div>
      <LinkTabs label={t("reservations.reservations")} tabs={tabs} />
      {children}
    </Page>
  );
}
