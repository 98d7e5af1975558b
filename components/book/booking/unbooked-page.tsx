import clsx from "clsx";
import Router, { useRouter } from "next/router";
import { useEffect, useState } from "react";
import { useTranslations } from "use-intl";
import { guestPaths } from "@/domain/direct/selection";
import { api, refusalOf, type Views } from "../api";
import { Amount, Bill } from "../bill";
import { CARD, Notice, PRIMARY, SECONDARY, Title } from "../parts";

type View = Views["booking"];
type Unbooked = NonNullable<View["unbooked"]>;

const ASK_EVERY_MS: Partial<Record<Unbooked["stage"], number>> = {
  opening: 3000,
  confirming: 3000,
  waiting: 10_000,
  unsure: 10_000,
};

/** Shows the page anew whenever the order has moved on. A question that gets no answer is simply asked again. */
function useFollow({ hotel: { code }, link, unbooked }: View, everyMs: number | undefined) {
  const shown = JSON.stringify(unbooked);
  useEffect(() => {
    if (!everyMs) return;
    let isAsking = false;
    async function ask() {
      if (isAsking || document.hidden) return;
      isAsking = true;
      const latest = await api.booking.query({ property: code, link }).catch(() => null);
      isAsking = false;
      if (latest && JSON.stringify(latest.unbooked) !== shown && location.pathname.endsWith(link))
        await Router.replace(Router.asPath, undefined, { scroll: false });
    }
    const timer = setInterval(ask, everyMs);
    return () => clearInterval(timer);
  }, [code, link, shown, everyMs]);
}

/** The guest's page while their order is not a booking: before it is paid, and if it never becomes one. */
export function UnbookedPage({ view, unbooked }: { view: View; unbooked: Unbooked }) {
  const t = useTranslations();
  const { hotel, link } = view;
  const { amount, payUrl, minutesLeft, bill, refunds } = unbooked;
  const [fault, setFault] = useState<string | null>(null);
  // Stripe has sent the guest back as having paid, but could not be asked yet.
  const cameBackPaid = "paid" in useRouter().query && unbooked.stage === "waiting";
  const stage = cameBackPaid ? "confirming" : unbooked.stage;
  const isHeld = stage === "waiting" || stage === "opening";
  useFollow(view, ASK_EVERY_MS[stage]);

  const giveUp = () =>
    api.giveUp.mutate({ property: hotel.code, link }).then(
      () => Router.replace(location.pathname).then(() => setFault(null)),
      (error) => setFault(refusalOf(error)?.message ?? t("book.noAnswer")),
    );

  return (
    <div className="mx-auto grid w-full max-w-2xl gap-4">
      <div aria-live="polite" className="grid gap-1">
        <Title hotel={hotel}>{t(`book.title-${stage}`)}</Title>
        <p>{t(`book.stage-${stage}`, { minutes: minutesLeft })}</p>
        {refunds.map((text) => (
          <p key={text}>{text}</p>
        ))}
      </div>
      {fault && <Notice urgent>{fault}</Notice>}
      <div className="flex flex-wrap gap-2 *:grow empty:hidden sm:*:grow-0">
        {isHeld && payUrl && (
          // Stripe's page refuses to be shown in a frame, as on the hotel's own site.
          <a href={payUrl} target="_top" className={PRIMARY}>
            {t("book.pay", { amount })}
          </a>
        )}
        {isHeld && (
          <button type="button" className={SECONDARY} onClick={giveUp}>
            {t("book.giveUp")}
          </button>
        )}
        {(stage === "lapsed" || stage === "refunded") && (
          <a href={guestPaths(hotel.code).home} className={PRIMARY}>
            {t("book.searchAgain")}
          </a>
        )}
      </div>
      {bill && (
        <section aria-label={t("book.yourBooking")} className={clsx(CARD, "grid gap-3 p-4")}>
          <Bill bill={bill} />
          {isHeld && <Amount name={t("book.dueNow")} amount={amount} />}
        </section>
      )}
    </div>
  );
}
