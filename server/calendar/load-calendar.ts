import { sql } from "drizzle-orm";
import { toSnakeCase } from "drizzle-orm/casing";
import type { StoredCalendar } from "@/domain/calendar";
import type { Catalog } from "@/domain/catalog";
import { RATE_FIELDS } from "@/domain/fields";
import { addDays, type Night, type NightRange } from "@/domain/night";
import type { Database } from "@/server/db/database";
import { numbers, prepared } from "@/server/db/prepared";

type Wanted = NightRange & { ids: string };
type Rows = { id: number; groups: string }[];

/**
 * For each id, its equal nights together, as JSON: `[[values without nulls, [days from the first]], …]`.
 * Joining text is twice as quick as PostgreSQL's JSON builders, and the lateral join makes it one index
 * range for each id, whatever the planner believes about the table's size.
 */
function selectGroups(table: string, idColumn: string, fields: Record<string, string>) {
  const pairs = Object.entries(fields).map(([name, value]) => `'"${name}":' || ${value}::text`);
  const [values, columns] = [pairs, Object.values(fields)].map((list) => sql.raw(list.join(", ")));
  return prepared<Wanted>()(
    ({ ids, from, to }) => sql<Rows>`
      select id, groups from unnest(${ids}::int[]) id, lateral (
        select '[' || string_agg(one, ',') || ']' as groups from (
          select concat('[{', concat_ws(',', ${values}), '},[', string_agg((night - ${from}::date)::text, ','), ']]') as one
          from ${sql.raw(table)} where ${sql.raw(idColumn)} = id and night between ${from} and ${to}
          group by ${columns}
        ) alike
      ) found where groups is not null`,
  );
}

const selectRooms = selectGroups("room_nights", "room_type_id", {
  inventory: "inventory",
  closed: "closed",
  sold: "nullif(sold, 0)",
  held: "nullif(held, 0)",
  stated: "stated",
  unsure: "nullif(unsure, 0)",
});

const selectRates = selectGroups(
  "rate_nights",
  "room_rate_id",
  Object.fromEntries(RATE_FIELDS.map((field) => [field, toSnakeCase(field)])),
);

function byNight<Values>(groups: string, from: Night): Record<Night, Values> {
  const byDay: Values[] = [];
  for (const [values, days] of JSON.parse(groups) as [Values, number[]][])
    for (const day of days) byDay[day] = values;
  const nights: Record<Night, Values> = {};
  byDay.forEach((values, day) => {
    nights[addDays(from, day)] = values;
  });
  return nights;
}

/** Reads the stored nights of the given room types (by default all) with all of their room rates. */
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
    rooms: Object.fromEntries(rooms.map(({ id, groups }) => [id, byNight(groups, from)])),
    rates: Object.fromEntries(rates.map(({ id, groups }) => [id, byNight(groups, from)])),
  };
}
