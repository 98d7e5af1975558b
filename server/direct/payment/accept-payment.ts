import { eq } from "drizzle-orm";
import type { Catalog } from "@/domain/catalog";
import { moneyParam, msg } from "@/domain/message";
import { todayIn } from "@/domain/night";
import { guestsOf, type Stay } from "@/domain/reservations/revision";
import { roomsFor } from "@/domain/selling/rooms-left";
import type { Database } from "@/server/db/database";
import { orders } from "@/server/db/schema/direct";
import { refunds } from "@/server/db/schema/payments";
import type { Runtime } from "@/server/runtime";
import { loadCalendar } from "@/server/store/load-calendar";
import { withBookings } from "@/server/store/load-catalog";
import type { Order } from "@/server/store/orders";
import { ownPlacer } from "@/server/store/reservations/place-stays";
import type { Session } from "@/server/stripe/sessions";
import { confirmOrder } from "../confirm-order";
import { lapseOrders } from "../end-holds";
import { loadPayment, raiseTrouble, setPayment } from "./payment-rows";

async function areFree(tx: Database, catalog: Catalog, stays: Stay[], now: Date): Promise<boolean> {
  const today = todayIn(catalog.property.timezone, now);
  const [from = today, ...later] = stays.flatMap(({ checkIn, checkOut }) => [checkIn, checkOut]).sort();
  const calendar = await loadCalendar(tx, catalog, { from, to: later.at(-1) ?? from });
  const rooms = roomsFor(calendar, today, catalog.roomTypes);
  const place = ownPlacer(catalog);
  return stays.every((stay) => {
    const roomType = catalog.roomTypes.find(({ id }) => id === place(stay).roomTypeId);
    if (!roomType || roomType.retired || stay.checkOut <= today) return false;
    const isFree = rooms.whyNot(roomType, stay, guestsOf(stay)).length === 0;
    rooms.take({ ...stay, roomTypeId: roomType.id, guests: guestsOf(stay) });
    return isFree;
  });
}

/** Records the money together with its booking or its refund, so that no crash can leave it with neither. */
export function acceptPayment(
  { db, now }: Runtime,
  { id: orderId, propertyId }: Order,
  { id: sessionId, ...paid }: Extract<Session, { state: "paid" }>,
): Promise<void> {
  return withBookings(db, propertyId, async (tx, catalog) => {
    const { state, order, currency } = await loadPayment(tx, orderId);
    if (state === "paid") return;
    await setPayment(tx, orderId, { ...paid, sessionId, url: null });

    // Even a held room is counted again: a channel can sell it before hearing of the hold, and cannot be refused.
    await lapseOrders(tx, catalog, [orderId], now());
    const isRight = paid.amount === order.due && paid.currency === currency;
    if (isRight && order.draft && (await areFree(tx, catalog, order.draft.stays, now()))) {
      await confirmOrder(tx, catalog, order, now());
      return setPayment(tx, orderId, { opening: null, checkAt: null });
    }

    const { amount } = paid;
    await tx
      .insert(refunds)
      .values({ orderId, amount, reason: "unbooked", state: "waiting", createdAt: now() });
    await setPayment(tx, orderId, { checkAt: now() });
    await tx.update(orders).set({ mailAt: now() }).where(eq(orders.id, orderId));
    const about = { amount: moneyParam(amount, paid.currency), payment: paid.paymentIntent };
    const message = isRight
      ? msg("payment.roomGone", about)
      : msg("payment.wrongAmount", { ...about, due: moneyParam(order.due, currency) });
    await raiseTrouble(tx, order, "unbooked", message, now());
  });
}
