import { and, eq } from "drizzle-orm";
import type { Catalog } from "@/domain/catalog";
import type { Database } from "@/server/db/database";
import { problems } from "@/server/db/schema/reservations";
import type { Connection } from "../connection-rows";
import { openIn } from "../problems";
import { bookingContextOf } from "./booking-context";
import { settleReservations } from "./settle-reservation";

/** Places again the bookings that were waiting for a mapping. The caller holds the property's lock. */
export async function repairUnmapped(
  tx: Database,
  catalog: Catalog,
  connection: Connection,
  now: Date,
): Promise<void> {
  const waiting = await tx
    .select({ id: problems.reservationId })
    .from(problems)
    .where(
      and(
        openIn(connection.propertyId),
        eq(problems.kind, "unmapped-booking"),
        eq(problems.connectionId, connection.id),
      ),
    );
  const context = await bookingContextOf(tx, catalog, connection.id, now);
  await settleReservations(
    context,
    waiting.flatMap(({ id }) => id ?? []),
  );
}
