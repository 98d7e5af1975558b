import { type SQL, sql } from "drizzle-orm";
import { toSnakeCase } from "drizzle-orm/casing";
import type { StoredCalendar } from "@/domain/calendar";
import type { Catalog } from "@/domain/catalog";
import { RATE_FIELDS } from "@/domain/fields";
import type { NightRange } from "@/domain/night";
import type { Database } from "@/server/db/database";
import { numbers, prepared } from "@/server/db/prepared";

type Wanted = NightRange & { ids: string };
type Rows = { id: number; nights: string }[];

/** A row's nights as JSON without nulls. Joining text is twice as quick as PostgreSQL's JSON builders. */
function nightsWith(fields: Record<string, string>): SQL {
  const pairs = Object.entries(fields).map(([name, value]) => `'"${name}":' || ${value}::text`);
  return sql.raw(
    `'{' || string_agg(concat('"', night, '":{', concat_ws(',', ${pairs.join(", ")}), '}'), ',') || '}'`,
  );
}

const selectRooms = prepared<Wanted>()(({ ids, from, to }) => {
  const counts = {
    sold: "nullif(sold, 0)",
    held: "nullif(held, 0)",
    stated: "stated",
    unsure: "nullif(unsure, 0)",
  };
  return sql<Rows>`
    select room_type_id as id, ${nightsWith({ inventory: "inventory", closed: "closed", ...counts })} as nights
    from room_nights where room_type_id = any(${ids}::int[]) and night between ${from} and ${to}
    group by room_type_id`;
});

const selectRates = prepared<Wanted>()(({ ids, from, to }) => {
  const fields = Object.fromEntries(RATE_FIELDS.map((field) => [field, toSnakeCase(field)]));
  // One index range for each room rate, whatever the planner believes about the table's size.
  return sql<Rows>`
    select id, nights from unnest(${ids}::int[]) id, lateral (
      select ${nightsWith(fields)} as nights from rate_nights where room_rate_id = id and night between ${from} and ${to}
    ) found where nights is not null`;
});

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
    selectRooms(db, { ids: numbers(roomTypeIds), from, to }),
    selectRates(db, { ids: numbers(roomRateIds), from, to }),
  ]);
  return {
    rooms: Object.fromEntries(rooms.map(({ id, nights }) => [id, JSON.parse(nights)])),
    rates: Object.fromEntries(rates.map(({ id, nights }) => [id, JSON.parse(nights)])),
  };
}
