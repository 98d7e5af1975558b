import { and, eq, inArray, isNotNull, lt, lte, notExists } from "drizzle-orm";
import { uniq } from "es-toolkit";
import type { Catalog } from "@/domain/catalog";
import { DAY_MS } from "@/domain/night";
import type { Database } from "@/server/db/database";
import { heldRooms, orders } from "@/server/db/schema/direct";
import { payments } from "@/server/db/schema/payments";
import type { Runtime } from "@/server/runtime";
import { releaseRooms } from "@/server/store/holds";
import { withBookings } from "@/server/store/load-catalog";

/** Longer than a payment's notice can be late. */
const DRAFT_DAYS = 7;

/** Ends holds, and with them the orders that were waiting to be paid. The caller holds the property's lock. */
export async function lapseOrders(tx: Database, catalog: Catalog, ids: string[], now: Date): Promise<void> {
  await releaseRooms(tx, catalog, ids, now);
  await tx
    .update(orders)
    .set({ state: "lapsed" })
    .where(and(inArray(orders.id, ids), eq(orders.state, "paying")));
}

/** Puts back on sale the rooms whose time is up. */
export async function endHolds({ db, now }: Runtime): Promise<void> {
  // Stripe is tried once more first, or a guest who paid just before an outage of ours could lose their room.
  const unasked = db
    .select({ orderId: payments.orderId })
    .from(payments)
    .where(and(eq(payments.orderId, heldRooms.holdId), lte(payments.checkAt, heldRooms.until)));
  const isOver = and(lte(heldRooms.until, now()), notExists(unasked));
  const over = await db.selectDistinct({ propertyId: heldRooms.propertyId }).from(heldRooms).where(isOver);
  for (const { propertyId } of over)
    await withBookings(db, propertyId, async (tx, catalog) => {
      const rooms = await tx
        .select()
        .from(heldRooms)
        .where(and(isOver, eq(heldRooms.propertyId, propertyId)));
      const ids = uniq(rooms.map(({ holdId }) => holdId));
      await lapseOrders(tx, catalog, ids, now());
    });
}

/** Clears what orders keep about people, once the limits and a late payment no longer need it. */
export async function forgetVisitors({ db, now }: Runtime): Promise<void> {
  const olderThan = (days: number) => lt(orders.createdAt, new Date(now().getTime() - days * DAY_MS));
  await db
    .update(orders)
    .set({ visitor: null, email: null, contents: null })
    .where(and(olderThan(1), isNotNull(orders.visitor)));
  await db
    .update(orders)
    .set({ draft: null })
    .where(and(olderThan(DRAFT_DAYS), eq(orders.state, "lapsed"), isNotNull(orders.draft)));
}
