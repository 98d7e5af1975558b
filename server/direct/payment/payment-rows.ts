import { eq } from "drizzle-orm";
import { sumBy } from "es-toolkit";
import type { Message } from "@/domain/message";
import { type Database, only } from "@/server/db/database";
import { orders } from "@/server/db/schema/direct";
import { payments, refunds } from "@/server/db/schema/payments";
import type { Order } from "@/server/store/orders";
import { closeProblem, raiseProblem } from "@/server/store/problems";

export type Refund = typeof refunds.$inferSelect;
export type Payment = typeof payments.$inferSelect & { order: Order; refunds: Refund[] };

/** Of an order that has something due. */
export async function loadPayment(db: Database, orderId: string): Promise<Payment> {
  const { payment, order } = only(
    await db
      .select({ payment: payments, order: orders })
      .from(payments)
      .innerJoin(orders, eq(orders.id, payments.orderId))
      .where(eq(payments.orderId, orderId)),
  );
  const own = await db.select().from(refunds).where(eq(refunds.orderId, orderId)).orderBy(refunds.position);
  return { ...payment, order, refunds: own };
}

export const paymentOf = async (db: Database, order: Order) =>
  order.due > 0 ? loadPayment(db, order.id) : null;

export async function setPayment(db: Database, orderId: string, set: Partial<typeof payments.$inferInsert>) {
  await db.update(payments).set(set).where(eq(payments.orderId, orderId));
}

export const isUnsettled = ({ state }: Payment) => state === "open" || state === "processing";

/** What has gone back to the guest, or is on its way. */
export const refundedOf = ({ refunds }: Payment) =>
  sumBy(refunds, ({ state, amount }) => (state === "failed" ? 0 : amount));

export const refundableOf = (payment: Payment) => Math.max(0, payment.amount - refundedOf(payment));

/** An order has at most one open problem of each: it made no booking, a refund is left to the hotel, Stripe does not answer. */
type Trouble = "unbooked" | "refund" | "stripe";

const keyOf = ({ id, propertyId }: Order, trouble: Trouble) => ({
  propertyId,
  kind: "booking-page" as const,
  subject: `payment ${id} ${trouble}`,
});

export function raiseTrouble(db: Database, order: Order, trouble: Trouble, message: Message, now: Date) {
  const { connectionId, reservationId } = order;
  return raiseProblem(
    db,
    { ...keyOf(order, trouble), connectionId, reservationId, message, urgent: true },
    now,
  );
}

export function closeTrouble(db: Database, order: Order, trouble: Trouble, now: Date) {
  return closeProblem(db, keyOf(order, trouble), now);
}
