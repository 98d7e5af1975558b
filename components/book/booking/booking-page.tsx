import clsx from "clsx";
import { CalendarPlus, Printer } from "lucide-react";
import { useRouter } from "next/router";
import { useState } from "react";
import { useTranslations } from "use-intl";
import { guestPaths } from "@/domain/direct/selection";
import type { Views } from "../api";
import { Amount, Bill } from "../bill";
import { CARD, Notice, SECONDARY, SMALL, Title } from "../parts";
import { CancelSheet } from "./cancel-sheet";
import { UnbookedPage } from "./unbooked-page";

/** The confirmation, and the page that the guest's link leads back to. */
export function BookingPage({ view }: { view: Views["booking"] }) {
  const t = useTranslations();
  const { hotel, link, guest, booking, sendsMail } = view;
  const { query } = useRouter();
  const [isCancelling, setCancelling] = useState(false);
  if (!booking) return view.unbooked && <UnbookedPage view={view} unbooked={view.unbooked} />;
  const { status, reference, bill, paid, atHotel, deposit, refunds, fee } = booking;
  const [paths, stands] = [guestPaths(hotel.code), status === "confirmed"];
  return (
    <div className="mx-auto grid w-full max-w-2xl gap-4">
      <div aria-live="polite" className="grid gap-1">
        <Title hotel={hotel}>{t(`book.title-${status}`)}</Title>
        <p className="text-lg">{t("book.referenceIs", { reference })}</p>
        {status === "cancelled" && fee && (
          <p>{t("book.cancelledFor", { amount: fee.amount, fee: fee.text })}</p>
        )}
        {refunds.map((text) => (
          <p key={text}>{text}</p>
        ))}
      </div>
      {stands && "again" in query && <Notice>{t("book.repeated")}</Notice>}
      {stands && (
        <p className={clsx(SMALL, "print:hidden")}>
          {sendsMail && guest?.email ? t("book.mailedTo", { email: guest.email }) : t("book.keepLink")}
        </p>
      )}
      <section aria-label={t("book.yourBooking")} className={clsx(CARD, "grid gap-3 p-4")}>
        {guest && (
          <div className="border-b pb-3">
            <p className="font-medium">{t("book.bookedFor", { name: guest.name })}</p>
            {guest.arrivalTime && (
              <p className={SMALL}>{t("book.arrivingAt", { time: guest.arrivalTime })}</p>
            )}
            <p className={clsx(SMALL, "whitespace-pre-line")}>{guest.requests.join("\n")}</p>
          </div>
        )}
        <Bill bill={bill} />
        {paid && <Amount name={t("book.paid")} amount={paid} />}
        {atHotel && <Amount name={t(deposit ? "book.toPay" : "book.atHotel")} amount={atHotel} />}
        {deposit && <p className={SMALL}>{t("book.depositAsked", { deposit })}</p>}
      </section>
      <div className="flex flex-wrap gap-2 *:grow print:hidden sm:*:grow-0">
        {stands ? (
          <a href={paths.calendarEntry(link)} className={SECONDARY}>
            <CalendarPlus aria-hidden className="size-5" />
            {t("book.addToCalendar")}
          </a>
        ) : (
          <a href={paths.home} className={SECONDARY}>
            {t("book.bookAgain")}
          </a>
        )}
        <button type="button" className={SECONDARY} onClick={() => print()}>
          <Printer aria-hidden className="size-5" />
          {t("book.print")}
        </button>
        {booking.mayCancel && (
          <button type="button" className={clsx(SECONDARY, "text-bad")} onClick={() => setCancelling(true)}>
            {t("book.cancel")}
          </button>
        )}
      </div>
      {isCancelling && <CancelSheet view={view} onClose={() => setCancelling(false)} />}
    </div>
  );
}
