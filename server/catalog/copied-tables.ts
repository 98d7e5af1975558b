import { type SQL, sql } from "drizzle-orm";
import type { Night } from "@/domain/night";

interface CopiedTable {
  /** The rows of the property that is copied. */
  where: SQL;
  /** Columns that start afresh. Every other column is copied, also one that is added later. */
  reset?: Record<string, unknown>;
}

/** By table, what a new property takes from another, in an order that the foreign keys allow. The calendar is taken from `firstNight` on, or not at all. */
export function copiedTables(propertyId: number, firstNight: Night | null): Record<string, CopiedTable> {
  const own = sql`property_id = ${propertyId}`;
  const ofRooms = sql`room_type_id in (select id from room_types where ${own})`;
  const ofRates = sql`room_rate_id in (select id from room_rates where ${ofRooms})`;
  const coming = firstNight ? sql`night >= ${firstNight}` : sql`false`;
  return {
    room_types: { where: own },
    rate_plans: { where: own },
    room_rates: { where: ofRooms },
    // The other hotel's address and photos are of another building.
    contents: { where: sql`${own} and num_nonnulls(room_type_id, rate_plan_id) = 1`, reset: { photos: [] } },
    age_buckets: { where: own },
    seasons: { where: own },
    season_nights: { where: own },
    season_prices: { where: ofRates },
    year_settings: { where: own },
    named_closures: { where: own },
    rule_lists: { where: own },
    taxes: { where: own },
    promotions: { where: own, reset: { connection_ids: [] } },
    booking_pages: { where: own, reset: { logo: null, logo_file: null } },
    rate_nights: { where: sql`${ofRates} and ${coming}` },
    // A night's inventory is a count of the other hotel's rooms, as what is sold and held is.
    room_nights: {
      where: sql`${ofRooms} and ${coming} and closed is not null`,
      reset: { inventory: null, sold: 0, held: 0, stated: null, unsure: 0, matched: null },
    },
  };
}

/** By the name of a column or of a field inside one, the table whose ids it holds. */
export const REFERENCES: Record<string, string> = {
  propertyId: "properties",
  roomTypeId: "room_types",
  roomTypeIds: "room_types",
  ratePlanId: "rate_plans",
  ratePlanIds: "rate_plans",
  parentId: "rate_plans",
  roomRateId: "room_rates",
  seasonId: "seasons",
  seasons: "seasons",
};

/** The columns, and the fields inside one, that hold an amount or amounts by the number of adults. */
export const AMOUNTS = new Set([
  "amount",
  "price",
  "adultPrices",
  "adultOffsets",
  "perAdult",
  "floor",
  "ceiling",
  "weekday",
  "weekend",
]);
