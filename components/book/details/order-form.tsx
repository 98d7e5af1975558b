import clsx from "clsx";
import Router from "next/router";
import { type ReactNode, useRef, useState } from "react";
import { useFormatter, useTranslations } from "use-intl";
import { dueNow } from "@/domain/direct/payment";
import { guestPaths } from "@/domain/direct/selection";
import { decimalsOf, type Minor } from "@/domain/money";
import { api, refusalOf, type Views } from "../api";
import { Amount, Bill, type BillView } from "../bill";
import { CARD, Counter, Notice, PRIMARY, SMALL } from "../parts";
import { type Fault, GuestFields, readGuest } from "./guest-fields";
import { type Counts, useKeptForm } from "./use-kept-form";

type Draft = NonNullable<Views["details"]["draft"]>;

/** The bill with the extras that are chosen. The server adds them up again from the same prices. */
function useBill(
  counts: Counts,
): (draft: Draft) => BillView & Record<"now" | "atHotel" | "deposit", string | null> {
  const format = useFormatter();
  return ({ bill, extras, currency, total, payment }) => {
    const digits = decimalsOf(currency);
    const money = {
      style: "currency",
      currency,
      minimumFractionDigits: digits,
      maximumFractionDigits: digits,
    } as const;
    const price = (amount: Minor) => format.number(amount / 10 ** digits, money);
    const chosen = extras.flatMap(({ id, name, each }) => {
      const count = counts[id] ?? 0;
      return count > 0 ? { name: count > 1 ? `${count} × ${name}` : name, amount: count * each } : [];
    });
    const whole = chosen.reduce((sum, { amount }) => sum + amount, total);
    const due = dueNow(payment, whole);
    const ifAny = (amount: Minor) => (amount > 0 ? price(amount) : null);
    const parts = { now: ifAny(due), atHotel: ifAny(whole - due), deposit: ifAny(payment.deposit) };
    if (chosen.length === 0) return { ...bill, ...parts };
    return {
      ...bill,
      ...parts,
      onTop: [...bill.onTop, ...chosen.map(({ name, amount }) => ({ name, amount: price(amount) }))],
      total: price(whole),
    };
  };
}

interface Props extends Omit<Views["details"], "draft"> {
  draft: Draft;
  /** Shown in place of the button once a room has gone. */
  gone: ReactNode;
  /** Under the bill. */
  children: ReactNode;
}

export function OrderForm({ hotel, selection, orderKey, sendsMail, gone, children, ...given }: Props) {
  const t = useTranslations();
  const [draft, setDraft] = useState(given.draft);
  const formRef = useRef<HTMLFormElement>(null);
  const { extras, keep, forget } = useKeptForm(hotel.code, formRef);
  const [state, setState] = useState<"ready" | "sending" | "gone">("ready");
  const [fault, setFault] = useState<Fault | null>(null);
  const billOf = useBill(extras);
  const [bill, paths] = [billOf(draft), guestPaths(hotel.code)];

  async function send(form: HTMLFormElement) {
    setState("sending");
    setFault(null);
    const order = { property: hotel.code, selection, orderKey, agreement: draft.agreement, extras };
    try {
      const answer = await api.order.mutate({ ...order, ...readGuest(form) });
      // In place of the form, so that Back does not lead to it again.
      if (answer.kind === "placed") {
        forget();
        await Router.replace(paths.booking(answer.link) + (answer.repeated ? "?again" : ""));
        // From a frame, only a press of the link on that page may lead the whole window to Stripe.
        if (answer.payUrl && window.top === window) location.assign(answer.payUrl);
        return;
      }
      if (answer.kind === "gone") return setState("gone");
      const [before, after] = [bill.total, billOf(answer.draft).total];
      setFault({
        message: before === after ? t("book.termsChanged") : t("book.priceChanged", { before, after }),
      });
      setDraft(answer.draft);
    } catch (error) {
      setFault(refusalOf(error) ?? { message: t("book.offline") });
    }
    setState("ready");
  }

  const linkTo = (href: string) => (text: ReactNode) => (
    <a href={href} target="_blank" rel="noreferrer" className="underline">
      {text}
    </a>
  );
  const isBlocked = state === "sending" || hotel.isPreview;
  const { now, atHotel, deposit, total } = bill;
  const [action, note] = now
    ? [t("book.bookAndPay", { amount: now }), t("book.payNext")]
    : deposit
      ? [t("book.bookFor", { total }), t("book.depositAskedLater", { deposit })]
      : [t("book.bookNow", { total }), t("book.payAtHotel")];
  return (
    <div className="grid items-start gap-5 md:grid-cols-[1fr_24rem]">
      <section
        aria-label={t("book.yourBooking")}
        className={clsx(CARD, "grid gap-4 p-4 md:sticky md:top-4 md:order-last")}
      >
        <h2 className="font-semibold text-lg">{t("book.yourBooking")}</h2>
        <Bill bill={bill} />
        {now && (
          <div>
            <Amount name={t("book.dueNow")} amount={now} />
            {atHotel && <Amount name={t("book.atHotel")} amount={atHotel} />}
          </div>
        )}
        {children}
      </section>
      <form
        ref={formRef}
        onInput={() => keep()}
        // Should it be sent before the script has loaded, the guest's details stay out of the address.
        method="post"
        className={clsx(CARD, "grid gap-3 p-4")}
        onSubmit={(event) => {
          event.preventDefault();
          if (!isBlocked) send(event.currentTarget);
        }}
      >
        {draft.extras.length > 0 && (
          <fieldset className="mb-1 grid gap-3 border-b pb-4">
            <legend className="pb-2 font-semibold text-lg">{t("book.extras")}</legend>
            {draft.extras.map(({ id, name, price, most }) => (
              <Counter
                key={id}
                label={name}
                help={price}
                value={extras[id] ?? 0}
                max={most}
                onChange={(count) => keep({ ...extras, [id]: count })}
              />
            ))}
          </fieldset>
        )}
        <GuestFields sendsMail={sendsMail} fault={fault} />
        <p className={clsx(SMALL, "pt-1")}>
          {hotel.hasTerms ? t.rich("book.agreeToTerms", { link: linkTo(paths.terms) }) : t("book.agree")}{" "}
          {hotel.hasPrivacy && t.rich("book.readPrivacy", { link: linkTo(`${paths.terms}#privacy`) })}
        </p>
        {fault && <Notice urgent>{fault.message}</Notice>}
        {state === "gone" ? (
          gone
        ) : (
          <>
            <button type="submit" aria-disabled={isBlocked} className={PRIMARY}>
              {action}
            </button>
            <p className={clsx(SMALL, "text-center")}>{note}</p>
          </>
        )}
      </form>
    </div>
  );
}
