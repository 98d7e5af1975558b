import type { ReactNode } from "react";
import { useProperty } from "../property";
import { Page, PageHeader } from "../ui/page";
import { LinkTabs } from "../ui/tabs";

export function ReservationsFrame({ actions, children }: { actions?: ReactNode; children: ReactNode }) {
  const { href } = useProperty();
  const tabs = [
    { href: href("/reservations"), label: "Bookings" },
    { href: href("/reservations/blocks"), label: "Group blocks" },
    { href: href("/reservations/price-checker"), label: "Price checker" },
  ];
  return (
    <Page>
      <div className="grid min-h-8">
        <PageHeader title="Reservations" actions={actions} />
      </div>
      <LinkTabs label="Reservations" tabs={tabs} />
      {children}
    </Page>
  );
}
