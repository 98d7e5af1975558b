import { and, eq } from "drizzle-orm";
import { z } from "zod";
import { BY_GUEST } from "@/domain/direct/page";
import { msg } from "@/domain/message";
import { todayIn } from "@/domain/night";
import { Refusal } from "@/domain/refusal";
import { toCollect } from "@/domain/reservations/to-collect";
import type { Database } from "@/server/db/database";
import { orders } from "@/server/db/schema/direct";
import { reservations } from "@/server/db/schema/reservations";
import { revise } from "@/server/reservations/manual/edit-reservation";
import { hashToken } from "@/server/secrets";
import { withBookings } from "@/server/store/load-catalog";
import { queueMail } from "@/server/store/queue-mail";
import { bookingContextOf } from "@/server/store/reservations/booking-context";
import type { Reservation } from "@/server/store/reservations/reservation-rows";
import { type BillContext, describeBill, momentOf } from "./describe-bill";
import { describeHotel } from "./describe-hotel";
import { lapseOrders } from "./end-holds";
import { openPageAnyway, type PageSetup } from "./page-setup";
import { checkPayment } from "./payment/check-payment";
import { describeRefunds, describeUnbooked } from "./payment/describe-payment";
import { depositOf } from "./payment/open-payment";
import { type Payment, paymentOf } from "./payment/payment-rows";
import { feeOf } from "./payment/refund-by-terms";
import type { Visitor } from "./visitor";

/** Every link that leads nowhere gets the same answer. */
export async function findByLink(db: Database, { property }: PageSetup, link: string) {
  const [found] = await db
    .select({ order: orders, reservation: reservations })
    .from(orders)
    .leftJoin(reservations, eq(reservations.id, orders.reservationId))
    .where(and(eq(orders.linkHash, hashToken(link)), eq(orders.propertyId, property.id)));
  if (!found || found.reservation?.erasedAt) throw new Refusal(msg("book.noBooking"), "not-found");
  return found;
}

/** Until the end of the day of arrival. Later, and for a booking that the hotel has merged, it is up to the hotel. */
function mayCancel({ status, checkIn }: Reservation, { catalog, now }: BillContext): boolean {
  return status === "confirmed" && checkIn !== null && checkIn >= todayIn(catalog.property.timezone, now);
}

/** A booking as its guest reads it, on its page and in their mail. */
export function describeBooking(context: BillContext, reservation: Reservation, payment: Payment | null) {
  const { details, terms, status, externalId, currency, mergedInto } = reservation;
  const price = (amount: number) =>
    context.wording.price(amount, currency ?? context.catalog.property.currency);
  const fee = status === "no-show" || mergedInto ? null : feeOf(reservation, momentOf(context));
  const atHotel = status === "confirmed" ? toCollect(details) : null;
  const paid = (details.prepaid ?? 0) + (payment?.deducted ?? 0);
  const deposit = status === "confirmed" && paid === 0 ? depositOf(details, terms ?? []) : 0;
  return {
    status: mergedInto ? ("merged" as const) : status,
    reference: externalId,
    bill: describeBill({ ...context, now: reservation.cancelledAt ?? context.now }, details, terms ?? []),
    paid: paid > 0 ? price(paid) : null,
    /** What the terms ask for ahead, where the page has not taken it. */
    deposit: deposit > 0 ? price(deposit) : null,
    ...(payment ? describeRefunds(context, payment, reservation) : { refunds: [], ifCancelled: null }),
    atHotel: atHotel !== null && atHotel > 0 ? price(atHotel) : null,
    fee: fee === null ? null : { amount: fee, text: price(fee) },
    mayCancel: mayCancel(reservation, context),
  };
}

export const linkInput = z.object({ property: z.string(), link: z.string().max(100) });

export async function getGuestBooking(visitor: Visitor, { property, link }: z.output<typeof linkInput>) {
  const { setup } = await openPageAnyway(visitor, property);
  let { order, reservation } = await findByLink(visitor.db, setup, link);
  if (order.due > 0 && !reservation) {
    await checkPayment(visitor, order.id);
    ({ order, reservation } = await findByLink(visitor.db, setup, link));
  }
  const payment = await paymentOf(visitor.db, order);
  const context = { wording: visitor.wording, catalog: setup.catalog, now: visitor.now() };
  const { guest, requests = [], arrivalTime = null } = reservation?.details ?? order.draft ?? {};
  return {
    hotel: { ...describeHotel(visitor, setup), isPreview: false },
    link,
    state: order.state,
    guest: guest ? { name: guest.name, email: guest.email ?? null, requests, arrivalTime } : null,
    sendsMail: visitor.mail !== null,
    booking: reservation && describeBooking(context, reservation, payment),
    unbooked: payment && !reservation ? describeUnbooked(context, payment) : null,
  };
}

/** Frees the rooms without waiting for Stripe. Should the guest have paid after all, that counts as a late payment. */
export async function giveUpPaying(visitor: Visitor, { property, link }: z.output<typeof linkInput>) {
  const { setup } = await openPageAnyway(visitor, property);
  const { order } = await findByLink(visitor.db, setup, link);
  if (order.state !== "paying") return;
  await withBookings(visitor.db, order.propertyId, (tx, catalog) =>
    lapseOrders(tx, catalog, [order.id], visitor.now()),
  );
  await checkPayment(visitor, order.id);
}

export const cancelInput = linkInput.extend({
  /** The fee that the guest was shown, in minor units. */
  fee: z.int().nullable(),
});

/** It cancels only for the fee that the guest saw. Sent twice, the second changes nothing. */
export async function cancelByGuest(visitor: Visitor, input: z.output<typeof cancelInput>): Promise<void> {
  const { setup } = await openPageAnyway(visitor, input.property);
  // Before the lock, so that a made-up link keeps no booking waiting.
  const { order } = await findByLink(visitor.db, setup, input.link);
  await withBookings(visitor.db, setup.property.id, async (tx, catalog) => {
    const { reservation } = await findByLink(tx, setup, input.link);
    if (reservation?.status === "cancelled" && !reservation.mergedInto) return;
    const context = { wording: visitor.wording, catalog, now: visitor.now() };
    if (!reservation || !mayCancel(reservation, context))
      throw new Refusal(msg("book.cannotCancel"), "conflict");
    if (feeOf(reservation, momentOf(context)) !== input.fee)
      throw new Refusal(msg("book.feeChanged"), "conflict");
    const booking = await bookingContextOf(tx, catalog, reservation.connectionId, context.now);
    await revise(booking, reservation, { kind: "cancelled" }, { author: BY_GUEST });
    await queueMail(tx, catalog.property.id, "bookings", [reservation.id]);
  });
  if (order.due > 0) await checkPayment(visitor, order.id);
}
