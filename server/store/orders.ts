import { eq, inArray } from "drizzle-orm";
import type { Database } from "@/server/db/database";
import { orders } from "@/server/db/schema/direct";
import { payments } from "@/server/db/schema/payments";

export type Order = typeof orders.$inferSelect;

/** A booking from the booking page has changed, so the worker must see what follows for its guest. */
export async function followUpOrder(tx: Database, reservationId: string, now: Date): Promise<void> {
  const changed = await tx
    .update(orders)
    .set({ mailAt: now, mailFailures: 0 })
    .where(eq(orders.reservationId, reservationId))
    .returning({ id: orders.id, due: orders.due });
  const paid = changed.flatMap(({ id, due }) => (due > 0 ? id : []));
  if (paid.length > 0) await tx.update(payments).set({ checkAt: now }).where(inArray(payments.orderId, paid));
}
