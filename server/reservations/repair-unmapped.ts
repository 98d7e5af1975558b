import { and, eq } from "drizzle-orm";
import type { Catalog } from "@/domain/catalog";
import type { Database } from "@/server/db/database";
import { problems } from "@/server/db/schema/reservations";
import { openIn } from "@/server/problems/problems";
import type { Connection } from "@/server/sync/setup";
import { deskFor } from "./find-reservation";
import { settleReservation } from "./settle-reservation";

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
  const desk = await deskFor(tx, catalog, connection.id, now);
  for (const { id } of waiting) if (id) await settleReservation(desk, id);
}
