import { useTranslations } from "use-intl";
import { formatRange } from "../../format";
import { Card, Section } from "../../ui/page";
import { Note } from "../../ui/table";
import { type AmountLine, Amounts } from "../amounts";
import { type Reservation, sayToCollect, sayWhoCollects } from "../wording";
import { CancellationFee } from "./cancellation-fee";
import { OnlinePayment } from "./online-payment";
import { SaleDetails } from "./sale-details";
import { VirtualCard } from "./virtual-card";

export function PaymentSection({ reservation }: { reservation: Reservation }) {
  const t = useTranslations();
  const { total, prepaid, taxes, extras, commission, card, channelName, currency } = reservation;
  const described = extras.map(({ name, quantity, dates, stay, ...extra }) => ({
    ...extra,
    name: [
      quantity ? t("reservationPage.severalOf", { quantity, name }) : name,
      stay !== undefined && t("profile.forRoom", { number: stay + 1 }),
      dates && formatRange(dates),
    ]
      .filter(Boolean)
      .join(", "),
  }));
  const charges = [...described, ...taxes];
  const lines: AmountLine[] = [
    { label: t("reservationPage.total"), amount: total, kind: "total" },
    ...charges
      .filter(({ included }) => included)
      .map(
        ({ name, amount }): AmountLine => ({
          label: t("reservationPage.includes", { name }),
          amount,
          kind: "aside",
        }),
      ),
    ...charges
      .filter(({ included }) => !included)
      .map(({ name, amount }) => ({ label: name, note: t("reservationPage.notInTotal"), amount })),
    ...(commission === null ? [] : [{ label: t("reservationPage.commission"), amount: commission }]),
    ...(prepaid === null ? [] : [{ label: t("frontDesk.prepaid"), amount: prepaid }]),
  ];

  return (
    <Section title={t("reservationPage.payment")}>
      <Card className="flex break-inside-avoid flex-col gap-3">
        <Amounts lines={lines} currency={currency} />
        <div className="wrap-anywhere border-t pt-3">
          {reservation.status === "confirmed" && (
            <p className="mb-1">
              <span className="flex justify-between gap-4 font-semibold">
                {t("frontDesk.toCollectHere")}
                <span className="whitespace-nowrap">{sayToCollect(reservation, t)}</span>
              </span>
              {reservation.taxesUnstated && <Note>{t("frontDesk.taxesUnstatedHelp")}</Note>}
            </p>
          )}
          <p>{sayWhoCollects(reservation, t)}</p>
          {card && (
            <p className="text-muted">
              {card.brand
                ? t("reservationPage.brandedCard", {
                    brand: card.brand,
                    lastFour: card.lastFour,
                    channelName,
                  })
                : t("reservationPage.card", { lastFour: card.lastFour, channelName })}
            </p>
          )}
          <SaleDetails reservation={reservation} />
          <CancellationFee reservation={reservation} />
        </div>
        <OnlinePayment reservation={reservation} />
        <VirtualCard reservation={reservation} />
      </Card>
    </Section>
  );
}
