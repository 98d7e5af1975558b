import { eq } from "drizzle-orm";
import type { Catalog } from "@/domain/catalog";
import { REFUND_STATES } from "@/domain/direct/payment";
import { moneyParam, msg } from "@/domain/message";
import { DAY_MS } from "@/domain/night";
import { ChannelFailure } from "@/server/channels/channel-failure";
import { type Database, storable } from "@/server/db/database";
import { refunds } from "@/server/db/schema/payments";
import { announce } from "@/server/events";
import { findReservation } from "@/server/reservations/find-reservation";
import { revise } from "@/server/reservations/manual/edit-reservation";
import type { Runtime } from "@/server/runtime";
import { withBookings } from "@/server/store/load-catalog";
import { bookingContextOf } from "@/server/store/reservations/booking-context";
import type { Reservation } from "@/server/store/reservations/reservation-rows";
import type { StripeLink } from "@/server/stripe/call-stripe";
import { createRefund, listRefunds, type StripeRefund } from "@/server/stripe/refunds";
import {
  closeTrouble,
  loadPayment,
  type Payment,
  type Refund,
  raiseTrouble,
  refundableOf,
  refundedOf,
  setPayment,
} from "./payment-rows";
import { awaitsDecision, refundByTerms } from "./refund-by-terms";

const PENDING_MS = 10 * 60_000;
/** A bank can send a refund back weeks after it has succeeded. */
const MAY_FAIL_MS = 30 * DAY_MS;

/** What Stripe has said of a refund. One that it refused to make has no id there. */
type Answer = Omit<StripeRefund, "stripeId"> & { stripeId: string | null };

const isWaiting = ({ state }: Refund) => state === "waiting";

/** Reads a paid payment's refunds from Stripe, decides what a cancellation gives back, and sends what is waiting. */
export async function checkRefunds(runtime: Runtime, link: StripeLink, payment: Payment): Promise<void> {
  const { paymentIntent, currency } = payment;
  if (!paymentIntent) return;
  const listed = await listRefunds(link, paymentIntent).catch((error) => {
    if (error instanceof ChannelFailure) return error;
    throw error;
  });
  const waiting = await record(runtime, payment, listed instanceof ChannelFailure ? [] : listed);
  if (listed instanceof ChannelFailure) {
    if (waiting.length > 0) throw listed;
    // Nobody is owed anything, but a webhook may have been about a refund that we have yet to see.
    const checkAt = new Date(runtime.now().getTime() + PENDING_MS);
    if (listed.kind === "retry") await setPayment(runtime.db, payment.orderId, { checkAt });
  }
  for (const { id, amount } of waiting) {
    const answer = await createRefund(link, { paymentIntent, currency }, { id, amount }).catch(
      (error): Answer => {
        if (!(error instanceof ChannelFailure) || error.kind !== "refused") throw error;
        return { id, amount, stripeId: null, state: "failed", error: error.message };
      },
    );
    await record(runtime, payment, [answer]);
  }
}

/** Gives the refunds that Stripe has yet to be asked for. */
function record(runtime: Runtime, { order, orderId }: Payment, answers: Answer[]): Promise<Refund[]> {
  return withBookings(runtime.db, order.propertyId, async (tx, catalog) => {
    const now = runtime.now();
    for (const answer of answers) await enterAnswer(tx, await loadPayment(tx, orderId), answer, now);
    if (order.reservationId) {
      const reservation = await findReservation(tx, order.propertyId, order.reservationId);
      await decideCancellation(tx, catalog, await loadPayment(tx, orderId), reservation, now);
      await updatePrepaid(tx, catalog, await loadPayment(tx, orderId), reservation, now);
      await announce(tx, { propertyId: order.propertyId, topic: "reservations" });
    }
    const all = (await loadPayment(tx, orderId)).refunds;
    const waiting = all.filter(isWaiting);
    await setPayment(tx, orderId, {
      checkAt: nextCheck(all, now),
      ...(waiting.length === 0 && { opening: null }),
    });
    return waiting;
  });
}

function nextCheck(all: Refund[], now: Date): Date | null {
  const waits = all.flatMap(({ state, createdAt }) => {
    const mayFail = now.getTime() - createdAt.getTime() < MAY_FAIL_MS;
    return { waiting: 0, pending: PENDING_MS, succeeded: mayFail ? DAY_MS : [], failed: [] }[state];
  });
  return waits.length > 0 ? new Date(now.getTime() + Math.min(...waits)) : null;
}

async function enterAnswer(tx: Database, payment: Payment, { id, ...answer }: Answer, now: Date) {
  const { order, orderId, currency } = payment;
  const { stripeId, state, amount } = answer;
  const error = answer.error && storable(answer.error);
  const known = payment.refunds.find((one) => one.id === id || (stripeId && one.stripeId === stripeId));
  if (!known) {
    await tx.insert(refunds).values({ ...answer, error, orderId, reason: "elsewhere", createdAt: now });
    if (state === "failed") return;
    await closeTrouble(tx, order, "refund", now);
    // Whoever made this one may have meant the same money, and it must not go back twice.
    for (const overtaken of payment.refunds.filter(isWaiting)) {
      await tx.update(refunds).set({ state: "failed" }).where(eq(refunds.id, overtaken.id));
      const message = msg("payment.overtaken", { amount: moneyParam(overtaken.amount, currency) });
      await raiseTrouble(tx, order, "refund", message, now);
    }
    return;
  }

  // Answers can overtake each other, so one that Stripe has made only moves forwards.
  const isNews = known.stripeId
    ? stripeId !== null && REFUND_STATES.indexOf(state) > REFUND_STATES.indexOf(known.state)
    : true;
  if (!isNews) return;
  await tx.update(refunds).set({ stripeId, state, error }).where(eq(refunds.id, known.id));
  if (state !== "failed") return;
  const about = {
    amount: moneyParam(amount, currency),
    payment: payment.paymentIntent ?? "",
    why: error ?? "",
  };
  await raiseTrouble(tx, order, "refund", msg("payment.refundFailed", about), now);
}

/** Once for each cancellation, so a refund that fails is left to the hotel. */
async function decideCancellation(
  tx: Database,
  { property }: Catalog,
  payment: Payment,
  reservation: Reservation,
  now: Date,
): Promise<void> {
  const { order, orderId, currency, decidedFor } = payment;
  if (decidedFor && reservation.status === "confirmed") {
    // It has been reinstated, so the hotel no longer owes what it had yet to refund.
    await setPayment(tx, orderId, { decidedFor: null });
    await closeTrouble(tx, order, "refund", now);
  }
  if (!awaitsDecision(payment, reservation)) return;
  await setPayment(tx, orderId, { decidedFor: reservation.cancelledAt });
  const amount = refundByTerms(payment, reservation, { timezone: property.timezone, now });
  if (amount === null) {
    const about = { booking: reservation.externalId, amount: moneyParam(refundableOf(payment), currency) };
    await raiseTrouble(tx, order, "refund", msg("payment.undecided", about), now);
  } else if (amount > 0)
    await tx
      .insert(refunds)
      .values({ orderId, amount, reason: "cancellation", state: "waiting", createdAt: now });
}

/** By the difference, since the desk may have added what the guest paid in other ways. */
async function updatePrepaid(
  tx: Database,
  catalog: Catalog,
  payment: Payment,
  reservation: Reservation,
  now: Date,
): Promise<void> {
  const deducted = refundedOf(payment);
  if (deducted === payment.deducted || reservation.mergedInto || reservation.currency !== payment.currency)
    return;
  const prepaid = Math.max(0, (reservation.details.prepaid ?? 0) + payment.deducted - deducted);
  const context = await bookingContextOf(tx, catalog, reservation.connectionId, now);
  const cancelledAt = reservation.cancelledAt?.toISOString();
  await revise(context, reservation, { prepaid, ...(cancelledAt && { cancelledAt }) }, { author: "Stripe" });
  await setPayment(tx, payment.orderId, { deducted });
}
