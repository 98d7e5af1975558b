import { and, eq } from "drizzle-orm";
import { stays } from "@/server/db/schema/reservations";
import { finishChange } from "@/server/store/finish-change";
import { recount } from "@/server/store/recount";
import type { BookingContext } from "@/server/store/reservations/booking-context";
import { nightsOf } from "@/server/store/reservations/settle-reservation";

/**
 * Says which of its block's room types a stay counts against. The caller then settles the reservation,
 * which recounts the new type but no longer knows of the old, so that one is recounted here.
 */
export async function setPickUp(
  { tx, catalog, now }: BookingContext,
  stay: typeof stays.$inferSelect,
  pickedUpAs: number | null,
): Promise<void> {
  if (stay.pickedUpAs === pickedUpAs) return;
  await tx
    .update(stays)
    .set({ pickedUpAs })
    .where(and(eq(stays.reservationId, stay.reservationId), eq(stays.position, stay.position)));
  for (const nights of nightsOf([{ ...stay, roomTypeId: stay.pickedUpAs }])) {
    await recount(tx, [nights]);
    const recounted = [nights.roomTypeId];
    await finishChange(tx, catalog, now, { subject: "reservations", nights: [nights], recounted });
  }
}
