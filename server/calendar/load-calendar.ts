import { sql } from "drizzle-orm";
import type { StoredCalendar } from "@/domain/calendar";
import type { Catalog } from "@/domain/catalog";
import type { NightRange } from "@/domain/night";
import type { Database } from "@/server/db/database";

/**
 * Reads the stored nights of the given room types (by default all) with all of their room rates.
 * PostgreSQL builds each row's JSON, which is several times quicker than mapping a result per night.
 */
export async function loadCalendar(
  db: Database,
  catalog: Catalog,
  { from, to }: NightRange,
  roomTypeIds = catalog.roomTypes.map(({ id }) => id),
): Promise<StoredCalendar> {
  const roomRateIds = catalog.roomRates
    .filter((rate) => roomTypeIds.includes(rate.roomTypeId))
    .map(({ id }) => id);
  const [rooms, rates] = await Promise.all([
    db.execute<{ id: number; nights: StoredCalendar["rooms"][number] }>(sql`
      select room_type_id as id, json_strip_nulls(json_object_agg(night, json_build_object(
        'inventory', inventory, 'closed', closed, 'sold', nullif(sold, 0), 'held', nullif(held, 0),
        'stated', stated, 'unsure', nullif(unsure, 0)
      ))) as nights
      from room_nights
      where room_type_id = any(${`{${roomTypeIds}}`}::int[]) and night between ${from} and ${to}
      group by room_type_id`),
    db.execute<{ id: number; nights: StoredCalendar["rates"][number] }>(sql`
      select room_rate_id as id, json_strip_nulls(json_object_agg(night, json_build_object(
        'price', price, 'adultPrices', adult_prices, 'childPrices', child_prices, 'closed', closed,
        'closedToArrival', closed_to_arrival, 'closedToDeparture', closed_to_departure,
        'minStayArrival', min_stay_arrival, 'minStayThrough', min_stay_through,
        'maxStayArrival', max_stay_arrival, 'maxStayThrough', max_stay_through, 'exactStay', exact_stay,
        'minAdvanceDays', min_advance_days, 'maxAdvanceDays', max_advance_days
      ))) as nights
      from rate_nights
      where room_rate_id = any(${`{${roomRateIds}}`}::int[]) and night between ${from} and ${to}
      group by room_rate_id`),
  ]);
  return {
    rooms: Object.fromEntries(rooms.map(({ id, nights }) => [id, nights])),
    rates: Object.fromEntries(rates.map(({ id, nights }) => [id, nights])),
  };
}
