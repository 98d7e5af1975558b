import { and, eq, isNull, ne, or } from "drizzle-orm";
import { z } from "zod";
import { msg } from "@/domain/message";
import { Refusal } from "@/domain/refusal";
import { connections } from "@/server/db/schema/connections";
import { orders } from "@/server/db/schema/direct";
import { payments } from "@/server/db/schema/payments";
import type { Runtime } from "@/server/runtime";
import { problemOf } from "@/server/store/connection-rows";
import { raiseProblem } from "@/server/store/problems";
import { readEvent } from "@/server/stripe/events";
import { checkPayment } from "./check-payment";
import { keysOf } from "./link-stripe";

export const webhookPath = (connectionId: string) => `/api/book/stripe/${connectionId}`;

/** An event only prompts a reading from Stripe, so its order and its repeats do not matter. */
export async function takeWebhook(runtime: Runtime, id: string, body: Uint8Array, signature: string) {
  const { db, now } = runtime;
  const [connection] = z.uuid().safeParse(id).success
    ? await db.select().from(connections).where(eq(connections.id, id))
    : [];
  const isPage = runtime.connectors.some((one) => one.bookingPage && one.id === connection?.channel);
  const secret = connection && isPage && keysOf(runtime, connection).webhookSecret;
  const event = secret && (await readEvent(body, signature, secret, now()));
  if (!connection || !event) throw new Refusal(msg("payment.notSigned"));

  const { orderId, sessionId, paymentIntent } = event;
  const isMeant = or(
    orderId ? eq(payments.orderId, orderId) : undefined,
    paymentIntent ? eq(payments.paymentIntent, paymentIntent) : undefined,
  );
  if (!isMeant) return;
  const [found] = await db
    .select({ orderId: payments.orderId })
    .from(payments)
    .innerJoin(orders, eq(orders.id, payments.orderId))
    .where(and(eq(orders.connectionId, id), isMeant));
  const isOurMoney = event.isPaid && event.connectionId === id;

  // These two cases need a backup that is older than the payment, or than its session.
  if (!found && isOurMoney) {
    const message = msg("payment.noOrder", { payment: paymentIntent ?? "" });
    const problem = problemOf(connection, "booking-page", ` payment ${paymentIntent}`);
    await raiseProblem(db, { ...problem, message, urgent: true }, now());
  }
  if (!found) return;
  const isThis = eq(payments.orderId, found.orderId);
  if (isOurMoney)
    await db
      .update(payments)
      .set({ sessionId, state: "open", checkAt: now() })
      .where(and(isThis, or(isNull(payments.sessionId), eq(payments.state, "unpaid"))));

  await db
    .update(payments)
    .set({ checkAt: now() })
    .where(and(isThis, ne(payments.state, "unpaid")));
  await checkPayment(runtime, found.orderId);
}
