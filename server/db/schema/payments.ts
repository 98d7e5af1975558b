import { sql } from "drizzle-orm";
import { index, integer, pgTable, text, uniqueIndex, uuid } from "drizzle-orm/pg-core";
import { PAYMENT_STATES, REFUND_REASONS, REFUND_STATES } from "@/domain/direct/payment";
import { counter, instant, money, oneOf } from "./columns";
import { orders } from "./direct";

/** What is paid online for an order, as Stripe last stated it. */
export const payments = pgTable(
  "direct_payments",
  {
    orderId: uuid()
      .primaryKey()
      .references(() => orders.id, { onDelete: "cascade" }),
    state: text({ enum: PAYMENT_STATES }).notNull(),
    /** What is asked, and once it is paid, what was paid. */
    amount: money().notNull(),
    currency: text().notNull(),
    /**
     * Encrypted JSON: the request for its session, and the key of that time, so that a change of keys strands
     * no payment. Cleared once the money has made a booking, has gone back, or can no longer come.
     */
    opening: text(),
    sessionId: text(),
    /** Stripe's page, while it is open. */
    url: text(),
    paymentIntent: text(),
    /** How much of its refunds has been taken off the booking's `prepaid`. */
    deducted: money().notNull().default(0),
    /** When the booking was cancelled, once the refund for that cancellation has been decided. */
    decidedFor: instant(),
    /** When to ask Stripe next. */
    checkAt: instant(),
    failures: integer().notNull().default(0),
  },
  (t) => [
    oneOf("direct_payments_state", t.state, PAYMENT_STATES),
    index("direct_payments_intent").on(t.paymentIntent),
    index("direct_payments_check").on(t.checkAt).where(sql`${t.checkAt} is not null`),
  ],
);

/** A refund is stored before Stripe is asked for it, so that a crash neither loses nor repeats it. */
export const refunds = pgTable(
  "direct_refunds",
  {
    id: uuid().primaryKey().defaultRandom(),
    position: counter(),
    orderId: uuid()
      .notNull()
      .references(() => payments.orderId, { onDelete: "cascade" }),
    amount: money().notNull(),
    reason: text({ enum: REFUND_REASONS }).notNull(),
    /** Who asked for it at the desk. */
    author: text(),
    state: text({ enum: REFUND_STATES }).notNull(),
    stripeId: text(),
    /** Stripe's words. Null on a failed one that was withdrawn, because another turned up at Stripe. */
    error: text(),
    createdAt: instant().notNull(),
  },
  (t) => [
    oneOf("direct_refunds_state", t.state, REFUND_STATES),
    uniqueIndex("direct_refunds_stripe").on(t.orderId, t.stripeId),
  ],
);
