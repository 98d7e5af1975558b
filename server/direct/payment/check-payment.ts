import { and, eq, isNotNull, lte } from "drizzle-orm";
import { chunk } from "es-toolkit";
import { moneyParam, msg } from "@/domain/message";
import { ChannelFailure } from "@/server/channels/channel-failure";
import { payments } from "@/server/db/schema/payments";
import type { Runtime } from "@/server/runtime";
import { checkRefunds } from "./check-refunds";
import { checkSession } from "./check-session";
import { linkStripe } from "./link-stripe";
import { closeTrouble, isUnsettled, loadPayment, raiseTrouble, setPayment } from "./payment-rows";

const [FIRST_WAIT_MS, LONGEST_WAIT_MS] = [3000, 10 * 60_000];
/** About three minutes of them. */
const FAILURES_TO_TELL = 6;
const AT_ONCE = 5;

/**
 * Asks Stripe how an order's payment stands, and does whatever follows. The guest's page, a webhook and the
 * worker all call this, in any order and at the same time. If it fails, the worker tries again.
 */
export async function checkPayment(runtime: Runtime, orderId: string): Promise<void> {
  const { db, now } = runtime;
  let payment = await loadPayment(db, orderId);
  try {
    const link = await linkStripe(runtime, payment);
    if (isUnsettled(payment)) {
      await checkSession(runtime, link, payment);
      payment = await loadPayment(db, orderId);
    }
    if (payment.state === "paid" && payment.checkAt) await checkRefunds(runtime, link, payment);
  } catch (error) {
    return recordFailure(runtime, orderId, error);
  }
  if (payment.failures === 0) return;
  await setPayment(db, orderId, { failures: 0 });
  await closeTrouble(db, payment.order, "stripe", now());
}

async function recordFailure({ db, log, now }: Runtime, orderId: string, err: unknown): Promise<void> {
  if (!(err instanceof ChannelFailure)) log.error({ err, orderId }, "A payment could not be checked");
  const { order, state, sessionId, paymentIntent, amount, currency, failures } = await loadPayment(
    db,
    orderId,
  );
  const wait = Math.min(FIRST_WAIT_MS * 2 ** failures, LONGEST_WAIT_MS);
  await db
    .update(payments)
    .set({ failures: failures + 1, checkAt: new Date(now().getTime() + wait) })
    .where(and(eq(payments.orderId, orderId), isNotNull(payments.checkAt)));
  // Only once, so that it stays dismissed. Without a session there is no money to worry about.
  if (failures + 1 !== FAILURES_TO_TELL || !sessionId) return;
  const why = err instanceof ChannelFailure ? err.said : msg("call.failed");
  const about = { amount: moneyParam(amount, currency), payment: paymentIntent ?? sessionId, why };
  const message = msg(state === "paid" ? "payment.refundStuck" : "payment.unknown", about);
  await raiseTrouble(db, order, "stripe", message, now());
}

/** The worker's round. It needs no webhook, and takes up whatever a crash has left. */
export async function checkDuePayments(runtime: Runtime, signal?: AbortSignal): Promise<void> {
  const due = await runtime.db
    .select({ orderId: payments.orderId })
    .from(payments)
    .where(lte(payments.checkAt, runtime.now()))
    .orderBy(payments.checkAt)
    .limit(100);
  for (const some of chunk(due, AT_ONCE)) {
    if (signal?.aborted) return;
    await Promise.all(some.map(({ orderId }) => checkPayment(runtime, orderId)));
  }
}
