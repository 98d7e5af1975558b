import { eq, getTableColumns, sql } from "drizzle-orm";
import { type Catalog, type CatalogRecords, linkCatalog } from "@/domain/catalog";
import { type Database, only } from "@/server/db/database";
import { ageBuckets, properties, ratePlans, roomRates, roomTypes, taxes } from "@/server/db/schema/catalog";
import { loadOwners } from "./load-owners";

const PROPERTY_LOCKS = 1;

/**
 * Edits, bookings and set-up changes of one property take turns, until the transaction ends.
 * That is what lets each of them read, decide and write without a race.
 */
export async function lockProperty(tx: Database, propertyId: number): Promise<void> {
  await tx.execute(sql`select pg_advisory_xact_lock(${PROPERTY_LOCKS}, ${propertyId})`);
}

/** Runs `work` in a transaction that holds the property's lock, with its set-up as it then is. */
export function withProperty<T>(
  db: Database,
  propertyId: number,
  work: (tx: Database, catalog: Catalog) => Promise<T>,
) {
  return db.transaction(async (tx) => {
    await lockProperty(tx, propertyId);
    return work(tx, await loadCatalog(tx, propertyId));
  });
}

export async function loadCatalog(db: Database, propertyId: number): Promise<Catalog> {
  return linkCatalog(await loadCatalogRecords(db, propertyId));
}

export async function loadCatalogRecords(db: Database, propertyId: number): Promise<CatalogRecords> {
  const { code, minAge, maxAge } = ageBuckets;
  const { name, percent, amount, basis, included } = taxes;
  const [property, types, plans, rates, buckets, taxRows, owners] = await Promise.all([
    db.select().from(properties).where(eq(properties.id, propertyId)),
    db.select().from(roomTypes).where(eq(roomTypes.propertyId, propertyId)).orderBy(roomTypes.id),
    db.select().from(ratePlans).where(eq(ratePlans.propertyId, propertyId)).orderBy(ratePlans.id),
    db
      .select(getTableColumns(roomRates))
      .from(roomRates)
      .innerJoin(roomTypes, eq(roomTypes.id, roomRates.roomTypeId))
      .where(eq(roomTypes.propertyId, propertyId)),
    db
      .select({ code, minAge, maxAge })
      .from(ageBuckets)
      .where(eq(ageBuckets.propertyId, propertyId))
      .orderBy(minAge),
    db
      .select({ name, percent, amount, basis, included })
      .from(taxes)
      .where(eq(taxes.propertyId, propertyId))
      .orderBy(taxes.id),
    loadOwners(db, propertyId),
  ]);
  return {
    property: only(property),
    roomTypes: types.map((type) => {
      const by = owners.find(({ roomTypeId }) => roomTypeId === type.id);
      return by ? { ...type, owner: { name: by.name, fields: ["inventory", "available"] } } : type;
    }),
    ratePlans: plans,
    roomRates: rates.map((rate) => {
      const by = owners.find(({ roomRateId }) => roomRateId === rate.id);
      return by ? { ...rate, owner: { name: by.name, fields: by.owns ?? [] } } : rate;
    }),
    buckets,
    taxes: taxRows,
  };
}
