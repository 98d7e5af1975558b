import { eq, getTableColumns } from "drizzle-orm";
import type { Promotion } from "@/domain/selling/promotion";
import type { Database } from "@/server/db/database";
import { prepared } from "@/server/db/prepared";
import { promotions } from "@/server/db/schema/promotions";

const selectPromotions = prepared<{ propertyId: number }>()(({ propertyId }, db) => {
  const { propertyId: owner, ...columns } = getTableColumns(promotions);
  return db.select(columns).from(promotions).where(eq(owner, propertyId)).orderBy(promotions.id);
});

/** All of a property's, or those that are on one connection. */
export async function loadPromotions(
  db: Database,
  propertyId: number,
  connectionId?: string,
): Promise<Promotion[]> {
  const all = await selectPromotions(db, { propertyId });
  return all.filter(({ connectionIds }) => !connectionId || connectionIds.includes(connectionId));
}
