import { and, eq, inArray } from "drizzle-orm";
import { type Message, msg } from "@/domain/message";
import { DAY_MS } from "@/domain/night";
import { ChannelFailure } from "@/server/channels/channel-failure";
import { payments } from "@/server/db/schema/payments";
import type { Runtime } from "@/server/runtime";
import { withBookings } from "@/server/store/load-catalog";
import { closeProblem, raiseProblem } from "@/server/store/problems";
import type { StripeLink } from "@/server/stripe/call-stripe";
import { createSession, endSession, getSession, type Session } from "@/server/stripe/sessions";
import { lapseOrders } from "../end-holds";
import { acceptPayment } from "./accept-payment";
import { openingOf } from "./link-stripe";
import { SESSION_MS } from "./open-payment";
import { isUnsettled, loadPayment, type Payment, setPayment } from "./payment-rows";

const ASK_AGAIN_MS = { open: 10_000, processing: 10 * 60_000 };
/** Longer than any bank takes. */
const PROCESSING_MS = 30 * DAY_MS;

/** One for the page, since whatever turns one guest away will turn the next away too. */
const cannotOpen = ({ order: { propertyId, connectionId } }: Payment) => ({
  ...{ propertyId, connectionId, kind: "booking-page" as const },
  subject: `${connectionId} payments`,
});

/** Brings a payment that is not final up to what Stripe says, and books, refunds or releases by that. */
export async function checkSession(runtime: Runtime, link: StripeLink, payment: Payment): Promise<void> {
  const { order, orderId, sessionId } = payment;
  let session = sessionId ? await getSession(link, sessionId) : await openSession(runtime, link, payment);
  if (!session) return endUnpaid(runtime, payment);

  const now = runtime.now().getTime();
  const holdEnd = order.state === "paying" && order.payBy ? order.payBy.getTime() : now;
  if (session.state === "open" && holdEnd <= now) session = await endSession(link, session.id);
  if (session.state === "paid") return acceptPayment(runtime, order, session);
  if (session.state === "unpaid" || now > order.createdAt.getTime() + PROCESSING_MS)
    return endUnpaid(runtime, payment);

  const next = now + ASK_AGAIN_MS[session.state];
  await runtime.db
    .update(payments)
    .set({
      state: session.state,
      sessionId: session.id,
      url: session.state === "open" ? session.url : null,
      checkAt: new Date(holdEnd > now ? Math.min(next, holdEnd) : next),
    })
    // Somebody else may have had a later answer meanwhile.
    .where(and(eq(payments.orderId, orderId), inArray(payments.state, ["open", session.state])));
}

/** Null if there will be none. Until a session is stored, no guest has its address, so nothing can have been paid. */
async function openSession(runtime: Runtime, link: StripeLink, payment: Payment): Promise<Session | null> {
  const { db, now } = runtime;
  const request = openingOf(runtime, payment)?.request;
  if (!request || now().getTime() > payment.order.createdAt.getTime() + SESSION_MS) return null;
  const tell = (message: Message) =>
    raiseProblem(db, { ...cannotOpen(payment), message, urgent: true }, now());
  try {
    const session = await createSession(link, request);
    await closeProblem(db, cannotOpen(payment), now());
    return session;
  } catch (error) {
    if (!(error instanceof ChannelFailure)) throw error;
    const isFinal = error.kind !== "retry";
    const guestWaits = payment.order.state === "paying";
    if (guestWaits && (isFinal || payment.failures >= 2))
      await tell(msg("payment.cannotOpen", { why: error.said }));
    if (isFinal) return null;
    throw error;
  }
}

function endUnpaid({ db, now }: Runtime, { order, orderId, sessionId }: Payment): Promise<void> {
  return withBookings(db, order.propertyId, async (tx, catalog) => {
    const latest = await loadPayment(tx, orderId);
    if (!isUnsettled(latest) || latest.sessionId !== sessionId) return;
    await setPayment(tx, orderId, { state: "unpaid", opening: null, url: null, checkAt: null });
    await lapseOrders(tx, catalog, [orderId], now());
  });
}
