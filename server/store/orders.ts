import { eq } from "drizzle-orm";
import type { Database } from "@/server/db/database";
import { orders } from "@/server/db/schema/direct";

export type Order = typeof orders.$inferSelect;

/** A booking from the booking page has changed, so the worker must see what follows for its guest. */
export async function followUpOrder(tx: Database, reservationId: string, now: Date): Promise<void> {
  await tx
    .update(orders)
    .set({ mailAt: now, mailFailures: 0 })
    .where(eq(orders.reservationId, reservationId));
}
