import { useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { useTranslations } from "use-intl";
import type { RouterOutputs } from "@/server/routers/app-router";
import { currencySign, formatDecimalPrice, formatInstant, typedNumber } from "../../format";
import { useProperty } from "../../property";
import { useTRPC } from "../../trpc";
import { Button } from "../../ui/button";
import { Dialog } from "../../ui/dialog";
import { Input } from "../../ui/field";
import { DialogSubmit, Form } from "../../ui/form";
import type { FormValues } from "../../ui/form-values";
import { Note } from "../../ui/table";
import { toast } from "../../ui/toast";
import { useOneWrite } from "../../use-one-write";
import { useSave } from "../../use-save";
import type { Reservation } from "../wording";

type Payment = NonNullable<RouterOutputs["payments"]["get"]["payment"]>;
type Booking = { property: string; id: string };

function Line({ label, amount }: { label: string; amount: string }) {
  return (
    <p className="flex justify-between gap-4 font-medium">
      {label}
      <span className="whitespace-nowrap">{amount}</span>
    </p>
  );
}

/** What the guest paid on the booking page, and what has gone back. */
export function OnlinePayment({ reservation: { id, prepaid, status } }: { reservation: Reservation }) {
  const t = useTranslations();
  const { code: property, catalog, can } = useProperty();
  const [isRefunding, setRefunding] = useState(false);
  const options = useTRPC().payments.get.queryOptions({ property, id }, { enabled: prepaid !== null });
  const payment = useQuery(options).data?.payment;
  if (!payment) return null;
  const price = (amount: string) => formatDecimalPrice(amount, payment.currency);
  return (
    <div className="wrap-anywhere flex flex-col gap-2 border-t pt-3">
      <div>
        <Line label={t("paying.paidOnline")} amount={price(payment.amount)} />
        <Note>{payment.paymentIntent}</Note>
      </div>
      {payment.refunds.map(({ id, state, amount, reason, author, error, createdAt }) => (
        <div key={id} className={state === "failed" ? "text-bad" : undefined}>
          <Line label={t(`paying.refund-${state}`)} amount={price(amount)} />
          <Note>
            {t(`paying.reason-${reason}`, {
              author: author ?? "",
              when: formatInstant(createdAt, catalog.property.timezone),
            })}
          </Note>
          {error && <Note>{error}</Note>}
        </div>
      ))}
      {can("manage-reservations") && Number(payment.refundable) > 0 && (
        <Button className="self-start print:hidden" onClick={() => setRefunding(true)}>
          {t("paying.refund")}
        </Button>
      )}
      {isRefunding && (
        <RefundDialog
          booking={{ property, id }}
          payment={payment}
          stands={status === "confirmed"}
          onClose={() => setRefunding(false)}
        />
      )}
    </div>
  );
}

interface RefundProps {
  booking: Booking;
  payment: Payment;
  stands: boolean;
  onClose(): void;
}

function RefundDialog({ booking, payment, stands, onClose }: RefundProps) {
  const t = useTranslations();
  const { currency, refundable, refundByTerms } = payment;
  const refund = useSave(useTRPC().payments.refund.mutationOptions(useOneWrite()));

  async function submit(form: FormValues, seen?: string) {
    await refund({ ...booking, amount: form.amount("amount", currency) ?? "", refundable: seen });
    toast(t("paying.refundSent"));
    onClose();
  }

  return (
    <Dialog
      size="sm"
      title={t("paying.refundTitle")}
      description={t(stands ? "paying.refundStandingEffect" : "paying.refundEffect")}
      onClose={onClose}
    >
      <Form version={refundable} onSubmit={submit}>
        <Input
          required
          name="amount"
          inputMode="decimal"
          unit={currencySign(currency)}
          label={t("paying.amount")}
          help={t("paying.atMost", { most: formatDecimalPrice(refundable, currency) })}
          defaultValue={!stands && Number(refundByTerms) > 0 ? typedNumber(refundByTerms) : ""}
        />
        <DialogSubmit>{t("paying.sendRefund")}</DialogSubmit>
      </Form>
    </Dialog>
  );
}

/** For the question before cancelling. */
export function RefundIfCancelled(booking: Booking) {
  const t = useTranslations();
  const options = useTRPC().payments.get.queryOptions(booking);
  const { data, isFetchedAfterMount } = useQuery({ ...options, refetchOnMount: "always" });
  if (!data?.payment || !isFetchedAfterMount || Number(data.payment.refundable) === 0) return null;
  const { refundByTerms, refundable, currency } = data.payment;
  const paid = formatDecimalPrice(refundable, currency);
  if (refundByTerms === null) return <p>{t("paying.youDecide", { paid })}</p>;
  if (Number(refundByTerms) === 0) return <p>{t("paying.wouldKeep", { paid })}</p>;
  return <p>{t("paying.wouldRefund", { paid, amount: formatDecimalPrice(refundByTerms, currency) })}</p>;
}
