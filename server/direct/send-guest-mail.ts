import { eq, lte } from "drizzle-orm";
import { guestPaths } from "@/domain/direct/selection";
import { msg } from "@/domain/message";
import { orders } from "@/server/db/schema/direct";
import { reservations } from "@/server/db/schema/reservations";
import { deliverMail } from "@/server/deliver-mail";
import type { Runtime } from "@/server/runtime";
import { loadCatalog } from "@/server/store/load-catalog";
import type { Order } from "@/server/store/orders";
import { raiseProblem } from "@/server/store/problems";
import type { Reservation } from "@/server/store/reservations/reservation-rows";
import { versionOf } from "@/server/version";
import { wordingFor } from "@/server/wording";
import { loadPageSetup } from "./page-setup";
import { loadPayment, paymentOf } from "./payment/payment-rows";
import { asHotel, writeGuestMail, writeUnbookedMail } from "./write-guest-mail";

/** The wait starts at a minute and doubles, so the last try is after about two hours. */
const MOST_TRIES = 8;

/** What a guest would want to hear of. A corrected telephone number or a no-show is no news. */
function newsOf(reservation: Reservation | null): string {
  if (!reservation) return "unbooked";
  const { status, details } = reservation;
  const { stays, total, guest } = details;
  const rooms = stays.map((stay) => [
    stay.room,
    stay.rate,
    stay.checkIn,
    stay.checkOut,
    stay.adults,
    stay.childAges,
  ]);
  return versionOf([status === "cancelled", rooms, total, guest?.email?.toLowerCase()]);
}

/** Tells each guest how their booking stands, or that their payment made none, unless they know already. */
export async function sendGuestMail(runtime: Runtime, signal?: AbortSignal): Promise<void> {
  const { db, now } = runtime;
  const due = await db
    .select({ order: orders, reservation: reservations })
    .from(orders)
    .leftJoin(reservations, eq(reservations.id, orders.reservationId))
    .where(lte(orders.mailAt, now()))
    .orderBy(orders.mailAt)
    .limit(100);
  for (const { order, reservation } of due) {
    if (signal?.aborted) return;
    const outcome = await tell(runtime, order, reservation).then(
      (mailed) => ({ mailAt: null, mailFailures: 0, mailed }),
      (err) => recordFailure(runtime, order, reservation, err),
    );
    await db.transaction(async (tx) => {
      const [latest] = reservation
        ? await tx.select().from(reservations).where(eq(reservations.id, reservation.id)).for("share")
        : [];
      // A change that came while the mail was on its way needs a look of its own.
      const again = latest && newsOf(latest) !== newsOf(reservation) && { mailAt: now() };
      await tx
        .update(orders)
        .set({ ...outcome, ...again })
        .where(eq(orders.id, order.id));
    });
  }
}

/** Gives what the guest now knows. */
async function tell(runtime: Runtime, order: Order, reservation: Reservation | null): Promise<string | null> {
  const { db, mail, cipher } = runtime;
  const [news, address, link] = [
    newsOf(reservation),
    (reservation?.details ?? order.draft)?.guest?.email,
    cipher.decrypt(order.link),
  ];
  if (!mail || !address || reservation?.mergedInto || news === order.mailed) return order.mailed;
  if (link === null) throw new Error("The guest's link was encrypted under another secret.");

  const setup = await loadPageSetup(runtime, db, await loadCatalog(db, order.propertyId), order.connectionId);
  const url = runtime.bookingUrl + guestPaths(setup.property.code).booking(link);
  const reader = { wording: wordingFor(order.locale), language: order.locale };
  const about = { url, isFirst: order.mailed === null, now: runtime.now() };
  const letter = reservation
    ? writeGuestMail(reader, setup, { ...about, reservation, payment: await paymentOf(db, order) })
    : writeUnbookedMail(reader, setup, { ...about, payment: await loadPayment(db, order.id) });
  await deliverMail(mail, { ...asHotel(runtime, setup), to: { name: "", address }, ...letter });
  return news;
}

async function recordFailure(
  { db, log, now }: Runtime,
  order: Order,
  reservation: Reservation | null,
  err: unknown,
) {
  log.warn({ err }, "A guest's mail could not be sent");
  const mailFailures = order.mailFailures + 1;
  if (mailFailures < MOST_TRIES)
    return { mailFailures, mailAt: new Date(now().getTime() + 60_000 * 2 ** order.mailFailures) };
  const { propertyId, connectionId, reservationId } = order;
  // Without a booking, the hotel finds the guest in Stripe by the payment's id.
  const booking = reservation?.externalId ?? (await loadPayment(db, order.id)).paymentIntent ?? "";
  const message = msg("direct.mailFailed", { booking });
  const about = { propertyId, connectionId, reservationId, subject: `mail ${order.id}` };
  await raiseProblem(db, { ...about, kind: "booking-page", message, urgent: false }, now());
  return { mailFailures, mailAt: null };
}
