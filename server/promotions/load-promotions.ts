import { and, arrayContains, eq, getTableColumns } from "drizzle-orm";
import type { Promotion } from "@/domain/promotion";
import type { Database } from "@/server/db/database";
import { promotions } from "@/server/db/schema/promotions";

/** All of a property's, or those that are on one connection. */
export function loadPromotions(
  db: Database,
  propertyId: number,
  connectionId?: string,
): Promise<Promotion[]> {
  const { propertyId: _, ...columns } = getTableColumns(promotions);
  const onConnection = connectionId ? arrayContains(promotions.connectionIds, [connectionId]) : undefined;
  return db
    .select(columns)
    .from(promotions)
    .where(and(eq(promotions.propertyId, propertyId), onConnection))
    .orderBy(promotions.id);
}
