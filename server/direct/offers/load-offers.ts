import { and, desc, eq, type SQL, sql } from "drizzle-orm";
import type { Database } from "@/server/db/database";
import { heldRooms, orders } from "@/server/db/schema/direct";
import { offers } from "@/server/db/schema/offers";

export const OFFER_STATES = ["open", "paying", "booked", "over"] as const;

/** With how each stands now, the latest to expire first. */
export async function loadOffers(db: Database, propertyId: number, now: Date, where?: SQL) {
  const holds = sql<boolean>`exists (select from ${heldRooms} where ${heldRooms.holdId} = ${offers.id})`;
  const rows = await db
    .select({ offer: offers, order: orders, holds })
    .from(offers)
    .leftJoin(orders, eq(orders.id, offers.orderId))
    .where(and(eq(offers.propertyId, propertyId), where))
    .orderBy(desc(offers.expiresAt))
    .limit(200);
  return rows.map(({ offer, order, holds }) => {
    const untaken = now < offer.expiresAt ? ("open" as const) : ("over" as const);
    return { ...offer, order, holds, state: order && order.state !== "lapsed" ? order.state : untaken };
  });
}

export type Offer = Awaited<ReturnType<typeof loadOffers>>[number];
