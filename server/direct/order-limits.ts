import { and, eq, gt, not } from "drizzle-orm";
import { sumBy } from "es-toolkit";
import { DAY_MS } from "@/domain/night";
import type { Database } from "@/server/db/database";
import { orders } from "@/server/db/schema/direct";
import type { Order } from "@/server/store/orders";
import type { PageSetup } from "./page-setup";

// Only what cost the visitor nothing is counted: bookings to be paid at the hotel, and rooms that were held
// for a payment. Each of those also sends at most two mails, so the same limits hold for mail.

const HOUR_MS = 3_600_000;
const PER_VISITOR = { ordersADay: 6, roomNightsADay: 120, holdsAtOnce: 2 };
const ORDERS_A_DAY_PER_EMAIL = 6;

/** In all, for a hotel with so many rooms. A small one must still be able to fill a weekend in an hour. */
function hotelLimits(units: number) {
  return {
    ordersAnHour: Math.max(20, units / 2),
    roomNightsADay: Math.max(300, units * 20),
    holdsAtOnce: Math.max(5, units / 4),
  };
}

export type NewOrder = Pick<Order, "visitor" | "email" | "roomNights" | "due">;

/** Whose limit one more order would pass, if any. The caller holds the property's lock. */
export async function limitPassed(tx: Database, { catalog }: PageSetup, next: NewOrder, now: Date) {
  const since = (ms: number) => new Date(now.getTime() - ms);
  const isPaid = and(eq(orders.state, "booked"), gt(orders.due, 0));
  const { visitor, email, roomNights, state, createdAt } = orders;
  const all = await tx
    .select({ visitor, email, roomNights, state, createdAt })
    .from(orders)
    .where(
      and(eq(orders.propertyId, catalog.property.id), gt(createdAt, since(DAY_MS)), isPaid && not(isPaid)),
    );
  type Counted = typeof all;
  // A first booking may be of any size that the page allows.
  const takesTooMuch = (some: Counted, most: number) => {
    const standing = some.filter((order) => order.state !== "lapsed");
    return standing.length > 0 && sumBy([...standing, next], (order) => order.roomNights) > most;
  };
  const holdsTooMany = (some: Counted, most: number) =>
    next.due > 0 && some.filter((order) => order.state === "paying").length >= most;

  const own = all.filter((order) => order.visitor === next.visitor);
  const isVisitors =
    own.length >= PER_VISITOR.ordersADay ||
    all.filter((order) => order.email === next.email).length >= ORDERS_A_DAY_PER_EMAIL ||
    takesTooMuch(own, PER_VISITOR.roomNightsADay) ||
    holdsTooMany(own, PER_VISITOR.holdsAtOnce);
  if (isVisitors) return "visitor";

  const most = hotelLimits(sumBy(catalog.roomTypes, ({ units, retired }) => (retired ? 0 : units)));
  const isHotels =
    all.filter((order) => order.createdAt > since(HOUR_MS)).length >= most.ordersAnHour ||
    takesTooMuch(all, most.roomNightsADay) ||
    holdsTooMany(all, most.holdsAtOnce);
  return isHotels ? "hotel" : null;
}
