import { Card, Section } from "../../ui/page";
import { type AmountLine, Amounts } from "../amounts";
import type { Reservation } from "../wording";

export function PaymentSection({ reservation }: { reservation: Reservation }) {
  const { total, taxes, extras, commission, collectedBy, card, channelName, currency } = reservation;
  const charges = [...extras, ...taxes];
  const lines: AmountLine[] = [
    { label: "Total", amount: total, kind: "total" },
    ...charges
      .filter(({ included }) => included)
      .map(({ name, amount }): AmountLine => ({ label: `Includes ${name}`, amount, kind: "aside" })),
    ...charges
      .filter(({ included }) => !included)
      .map(({ name, amount }) => ({ label: name, note: "Not in the total", amount })),
    ...(commission === null ? [] : [{ label: "Commission", amount: commission }]),
  ];
  const collector = { hotel: "The hotel", channel: channelName };
  return (
    <Section title="Payment">
      <Card className="flex break-inside-avoid flex-col gap-3">
        <Amounts lines={lines} currency={currency} />
        <div className="wrap-anywhere border-t pt-3">
          <p>
            {collectedBy
              ? `${collector[collectedBy]} collects the payment.`
              : "The booking does not say who collects the payment."}
          </p>
          {card && (
            <p className="text-muted">
              {card.brand ?? "Card"} ending in {card.lastFour}. The full number is with {channelName}.
            </p>
          )}
        </div>
      </Card>
    </Section>
  );
}
