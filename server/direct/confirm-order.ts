import { eq } from "drizzle-orm";
import type { Catalog } from "@/domain/catalog";
import type { Database } from "@/server/db/database";
import { orders } from "@/server/db/schema/direct";
import { claimReference } from "@/server/reservations/claim-reference";
import { recordRevision } from "@/server/reservations/ingest/record-revision";
import { releaseRooms } from "@/server/store/holds";
import type { Order } from "@/server/store/orders";
import { bookingContextOf } from "@/server/store/reservations/booking-context";
import { ownPlacer } from "@/server/store/reservations/place-stays";

/** Makes the order's draft a reservation. The caller holds the property's lock, and knows that the rooms are there. */
export async function confirmOrder(tx: Database, catalog: Catalog, order: Order, now: Date): Promise<string> {
  if (!order.draft) throw new Error(`Order ${order.id} has nothing to confirm.`);
  if (order.payBy) await releaseRooms(tx, catalog, [order.id], now);
  const externalId = await claimReference(tx, catalog.property.id);
  const revision = { ...order.draft, externalId, ...(order.due > 0 && { prepaid: order.due }) };
  const context = {
    ...(await bookingContextOf(tx, catalog, order.connectionId, now)),
    place: ownPlacer(catalog),
  };
  const { id } = await recordRevision(context, { revision, receipt: 0 }, {});
  await tx
    .update(orders)
    .set({ state: "booked", draft: null, reservationId: id, mailAt: now })
    .where(eq(orders.id, order.id));
  return id;
}
