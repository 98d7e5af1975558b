import { sql } from "drizzle-orm";
import { toSnakeCase } from "drizzle-orm/casing";
import { mapValues } from "es-toolkit";
import type { StoredCalendar, StoredRoomNight } from "@/domain/calendar";
import type { Catalog } from "@/domain/catalog";
import { RATE_FIELDS, type RateOverrides } from "@/domain/fields";
import type { NightRange } from "@/domain/night";
import { type PackedCalendar, unpackRow } from "@/domain/packed-calendar";
import type { Database } from "@/server/db/database";
import { numbers, prepared } from "@/server/db/prepared";

type Wanted = NightRange & { ids: string };
type Rows = { id: number; groups: string }[];

/**
 * Each id's packed row. Joining text is twice as quick as PostgreSQL's JSON builders, and the lateral join
 * makes it one index range for each id, whatever the planner believes about the table's size.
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

/** Reads the stored nights of the given room types (by default all) with all of their room rates. */
export async function loadPackedCalendar(
  db: Database,
  catalog: Catalog,
  { from, to }: NightRange,
  roomTypeIds = catalog.roomTypes.map(({ id }) => id),
): Promise<PackedCalendar> {
  const roomRateIds = catalog.roomRates
    .filter((rate) => roomTypeIds.includes(rate.roomTypeId))
    .map(({ id }) => id);
  const byId = (rows: Rows) => Object.fromEntries(rows.map(({ id, groups }) => [id, groups]));
  const [rooms, rates] = await Promise.all([
    selectRooms(db, { ids: numbers(roomTypeIds), from, to }).then(byId),
    selectRates(db, { ids: numbers(roomRateIds), from, to }).then(byId),
  ]);
  return { from, rooms, rates };
}

export async function loadCalendar(
  ...wanted: Parameters<typeof loadPackedCalendar>
): Promise<StoredCalendar> {
  const { from, rooms, rates } = await loadPackedCalendar(...wanted);
  return {
    rooms: mapValues(rooms, (row) => unpackRow<StoredRoomNight>(row, from)),
    rates: mapValues(rates, (row) => unpackRow<RateOverrides>(row, from)),
  };
}
