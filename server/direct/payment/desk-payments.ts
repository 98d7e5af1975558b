import { eq } from "drizzle-orm";
import { z } from "zod";
import { paymentSettings } from "@/domain/direct/payment-setup";
import { moneyInput } from "@/domain/input";
import { moneyParam, msg } from "@/domain/message";
import { formatIfKnown, formatMoney } from "@/domain/money";
import { parseMoney } from "@/domain/parse-money";
import { at, faultAt, Refusal } from "@/domain/refusal";
import { authorize, type InProperty } from "@/server/access/authorize";
import type { Caller } from "@/server/access/caller";
import { connectionVersion } from "@/server/connections/versions";
import type { Database } from "@/server/db/database";
import { orders } from "@/server/db/schema/direct";
import { refunds } from "@/server/db/schema/payments";
import { findSetup } from "@/server/projection/load-setup";
import { findReservation, type InReservation, inReservation } from "@/server/reservations/find-reservation";
import { loadCatalog, withBookings } from "@/server/store/load-catalog";
import { chargeableIn } from "@/server/stripe/amounts";
import { STRIPE_EVENTS } from "@/server/stripe/events";
import { findPageConnection, noPage } from "../page-setup";
import { keysOf } from "./link-stripe";
import { closeTrouble, paymentOf, refundableOf, setPayment } from "./payment-rows";
import { awaitsDecision, refundByTerms } from "./refund-by-terms";
import { webhookPath } from "./take-webhook";

/** It says which keys are saved, and never what they are. They are set through the connection. */
export async function getPaymentSetup(caller: Caller, input: InProperty) {
  const { db, bookingUrl, sandboxUrl } = caller;
  const { property } = await authorize(caller, input.property, "administer");
  const found = await findPageConnection(caller, db, property.code);
  if (!found) throw noPage();
  const setup = await findSetup(caller, db, await loadCatalog(db, property.id), found.id);
  const { id, settings, endpoint } = setup.connection;
  const { secretKey, webhookSecret } = keysOf(caller, setup.connection);
  return {
    connection: id,
    version: connectionVersion(setup),
    payment: paymentSettings.parse(settings).payment,
    key: secretKey ? (/^.._test_/.test(secretKey) ? ("test" as const) : ("live" as const)) : null,
    hasWebhookSecret: Boolean(webhookSecret),
    webhookUrl: bookingUrl + webhookPath(id),
    events: STRIPE_EVENTS,
    endpoint,
    standIn: sandboxUrl && `${sandboxUrl}/stripe`,
  };
}

async function findPayment(db: Database, propertyId: number, id: string) {
  const reservation = await findReservation(db, propertyId, id);
  const [order] = await db.select().from(orders).where(eq(orders.reservationId, id));
  return { reservation, payment: order ? await paymentOf(db, order) : null };
}

/** `payment` is null unless the booking was paid online. */
export async function getPayment(caller: Caller, input: InReservation) {
  const { property } = await authorize(caller, input.property, "view");
  const { reservation, payment } = await findPayment(caller.db, property.id, input.id);
  if (!payment) return { payment };
  const { amount, currency, paymentIntent } = payment;
  const byTerms = refundByTerms(payment, reservation, { timezone: property.timezone, now: caller.now() });
  return {
    payment: {
      currency,
      paymentIntent,
      amount: formatMoney(amount, currency),
      refundable: formatMoney(refundableOf(payment), currency),
      refundByTerms: formatIfKnown(byTerms, currency),
      refunds: payment.refunds.map(({ id, amount, reason, state, author, error, createdAt }) => ({
        ...{ id, reason, state, author, error },
        amount: formatMoney(amount, currency),
        createdAt: createdAt.toISOString(),
      })),
    },
  };
}

export const refundInput = inReservation.extend({
  amount: moneyInput,
  /** As the caller read it. With it, nothing is refunded if a colleague has refunded something meanwhile. */
  refundable: z.string().max(30).optional(),
});

/** The worker sends it to Stripe within seconds. */
export async function refundPayment(caller: Caller, input: z.output<typeof refundInput>) {
  const { property } = await authorize(caller, input.property, "manage-reservations");
  await withBookings(caller.db, property.id, async (tx) => {
    const { reservation, payment } = await findPayment(tx, property.id, input.id);
    if (!payment) throw new Refusal(msg("payment.notPaidOnline"), "conflict");
    const { order, orderId, currency } = payment;
    const [left, now] = [refundableOf(payment), caller.now()];
    const most = moneyParam(left, currency);
    if (input.refundable !== undefined && input.refundable !== formatMoney(left, currency))
      throw new Refusal(msg("payment.refundedMeanwhile", { most }), "conflict");
    const amount = at("amount", () => parseMoney(input.amount, currency));
    const { step } = chargeableIn(currency);
    if (amount <= 0 || amount > left)
      throw new Refusal(faultAt("amount", msg("payment.refundAtMost", { most })));
    if (amount % step !== 0)
      throw new Refusal(
        faultAt("amount", msg("payment.refundInSteps", { step: moneyParam(step, currency) })),
      );

    const author = caller.user.name;
    await tx
      .insert(refunds)
      .values({ orderId, amount, reason: "desk", state: "waiting", author, createdAt: now });
    await setPayment(tx, orderId, { checkAt: now });
    if (!awaitsDecision(payment, reservation)) await closeTrouble(tx, order, "refund", now);
  });
  return getPayment(caller, input);
}
