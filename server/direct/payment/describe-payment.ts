import { sumBy } from "es-toolkit";
import { msg } from "@/domain/message";
import type { Minor } from "@/domain/money";
import type { Reservation } from "@/server/store/reservations/reservation-rows";
import { type BillContext, describeBill } from "../describe-bill";
import { type Payment, refundableOf, refundedOf } from "./payment-rows";
import { awaitsDecision, isCancelled, refundByTerms } from "./refund-by-terms";

/** In sentences, what of their money goes back to a guest, and what would if they cancelled. */
export function describeRefunds(context: BillContext, payment: Payment, reservation: Reservation | null) {
  const { wording, catalog, now } = context;
  const about = (amount: Minor) => ({ amount: wording.price(amount, payment.currency) });
  const byTerms = reservation && refundByTerms(payment, reservation, { ...catalog.property, now });
  const done = sumBy(payment.refunds, ({ state, amount }) => (state === "succeeded" ? amount : 0));
  const undecided = reservation && awaitsDecision(payment, reservation) ? (byTerms ?? 0) : 0;
  const coming = refundedOf(payment) - done + undecided;
  const left = refundableOf(payment) - undecided;
  const hasFailed = left > 0 && payment.refunds.at(-1)?.state === "failed";
  const isKept = reservation && isCancelled(reservation) && done + coming === 0 && !hasFailed;
  const lines = [
    done > 0 && msg("book.refunded", about(done)),
    coming > 0 && msg("book.refunding", about(coming)),
    hasFailed && msg("book.refundFailed"),
    isKept && msg(byTerms === null ? "book.refundUnstated" : "book.notRefunded", about(left)),
  ];
  const ifCancelled = byTerms
    ? msg("book.wouldRefund", about(byTerms))
    : msg(byTerms === null ? "book.refundUnstated" : "book.notRefunded", about(left));
  return {
    refunds: lines.flatMap((line) => (line ? wording.say(line) : [])),
    ifCancelled: left > 0 ? wording.say(ifCancelled) : null,
  };
}

function stageOf({ state, order, url, sessionId }: Payment, now: Date) {
  if (state === "paid") return "refunded";
  if (state === "unpaid") return sessionId ? "lapsed" : "failed";
  if (state === "processing") return "confirming";
  // Stripe could not be asked, so the guest may have paid at the last moment.
  if (order.state !== "paying" || (order.payBy && order.payBy <= now)) return sessionId ? "unsure" : "lapsed";
  return url ? "waiting" : "opening";
}

/** An order that is not a booking, as its guest reads it. */
export function describeUnbooked(context: BillContext, payment: Payment) {
  const { order, amount, currency, url } = payment;
  const stage = stageOf(payment, context.now);
  const left = (order.payBy?.getTime() ?? 0) - context.now.getTime();
  return {
    stage,
    amount: context.wording.price(amount, currency),
    payUrl: stage === "waiting" ? url : null,
    minutesLeft: Math.max(0, Math.ceil(left / 60_000)),
    bill: order.draft && describeBill(context, order.draft),
    refunds: describeRefunds(context, payment, null).refunds,
  } as const;
}
