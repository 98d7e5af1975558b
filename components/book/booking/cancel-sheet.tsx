import Router from "next/router";
import { useState } from "react";
import { useTranslations } from "use-intl";
import { api, refusalOf, type Views } from "../api";
import { Notice, PRIMARY, SECONDARY, Sheet } from "../parts";

export function CancelSheet({
  view: { hotel, link, booking },
  onClose,
}: {
  view: Views["booking"];
  onClose(): void;
}) {
  const t = useTranslations();
  const [isSending, setSending] = useState(false);
  const [fault, setFault] = useState<string | null>(null);
  const fee = booking?.fee;

  async function cancel() {
    setSending(true);
    const failure = await api.cancel.mutate({ property: hotel.code, link, fee: fee?.amount ?? null }).then(
      () => null,
      (error) => ({ refusal: refusalOf(error) }),
    );
    // After a refusal too, since the fee or the booking may have changed.
    if (failure?.refusal !== null) await Router.replace(location.pathname);
    setSending(false);
    if (failure) setFault(failure.refusal?.message ?? t("book.noAnswer"));
    else onClose();
  }

  return (
    <Sheet title={t("book.cancelQuestion")} onClose={onClose}>
      {fault && <Notice urgent>{fault}</Notice>}
      <p>{fee ? t("book.cancelFor", { amount: fee.amount, fee: fee.text }) : t("book.cancelUnstated")}</p>
      {booking?.ifCancelled && <p>{booking.ifCancelled}</p>}
      <div className="grid gap-2 sm:grid-cols-2">
        <button type="button" className={SECONDARY} onClick={onClose}>
          {t("book.keep")}
        </button>
        <button
          type="button"
          aria-disabled={isSending}
          className={PRIMARY}
          onClick={() => !isSending && cancel()}
        >
          {t("book.cancel")}
        </button>
      </div>
    </Sheet>
  );
}
