import { and, eq, isNotNull, ne, sql } from "drizzle-orm";
import type { Database } from "@/server/db/database";
import { prepared } from "@/server/db/prepared";
import { roomRates } from "@/server/db/schema/catalog";
import { connections, mappings } from "@/server/db/schema/connections";

/**
 * The mappings through which a property system sets the calendar. Removed mappings, and connections that
 * are disconnecting, no longer count.
 */
export function loadOwners(db: Database, propertyId: number) {
  return selectOwners(db, { propertyId });
}

const selectOwners = prepared<{ propertyId: number }>()(({ propertyId }, db) => {
  const { id: connectionId, name, hotelCode, owns } = connections;
  const { roomRateId, channelRoom, channelRate } = mappings;
  return db
    .select({
      connectionId,
      name,
      hotelCode,
      owns,
      roomTypeId: roomRates.roomTypeId,
      roomRateId,
      channelRoom,
      channelRate,
    })
    .from(connections)
    .innerJoin(mappings, eq(mappings.connectionId, connectionId))
    .innerJoin(roomRates, eq(roomRates.id, roomRateId))
    .where(
      and(
        eq(connections.propertyId, propertyId),
        isNotNull(owns),
        ne(connections.state, "inactive"),
        sql`${connections.closure} is distinct from 'disconnecting'`,
        eq(mappings.removed, false),
        sql`not (${connections.rules} @> '{"reservationsOnly": true}' or ${mappings.rules} @> '{"reservationsOnly": true}')`,
      ),
    )
    .orderBy(mappings.id);
});

export type OwnedMapping = Awaited<ReturnType<typeof loadOwners>>[number];
