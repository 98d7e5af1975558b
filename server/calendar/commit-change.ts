import { sql } from "drizzle-orm";
import { toSnakeCase } from "drizzle-orm/casing";
import type { StoredCalendar } from "@/domain/calendar";
import type { Catalog } from "@/domain/catalog";
import { countCells, type RowChange, rangeOfRow } from "@/domain/draft";
import { RATE_FIELDS } from "@/domain/fields";
import { rangesOf, span } from "@/domain/night";
import { summarize } from "@/domain/summarize";
import { type Database, only } from "@/server/db/database";
import { changes } from "@/server/db/schema/calendar";
import { announce } from "@/server/events";
import { reviewOverbookings } from "@/server/problems/review-overbookings";
import { reviewPricesIfOpen } from "@/server/problems/review-prices";
import { markProperty } from "@/server/sync/mark-dirty";
import { publish } from "@/server/webhooks/publish";

type Origin = Pick<typeof changes.$inferInsert, "source" | "undoes">;
/** A connection has a name and no user id. */
type Author = { user: { id: string | null; name: string }; now(): Date };

/** Writes a planned change with its history and its dirty marks. The caller holds the property's lock. */
export async function commitChange(
  tx: Database,
  { user, now }: Author,
  catalog: Catalog,
  { rows, after }: { rows: RowChange[]; after: StoredCalendar },
  origin: Origin,
): Promise<string> {
  const propertyId = catalog.property.id;
  const record = {
    propertyId,
    userId: user.id,
    author: user.name,
    cells: countCells(rows),
    createdAt: now(),
  };
  const { id } = only(
    await tx
      .insert(changes)
      .values({ ...record, ...origin, summary: summarize(catalog, rows) })
      .returning({ id: changes.id }),
  );
  const history = rows.map((row) => ({ ...row, ...rangeOfRow(row) }));
  await tx.execute(sql`
    insert into change_rows (change_id, room_type_id, room_rate_id, first_night, last_night, cells)
    select ${id}, r.* from json_to_recordset(${JSON.stringify(history)}::json)
      as r("roomTypeId" int, "roomRateId" int, "from" date, "to" date, cells jsonb)`);

  const roomRows = rows.filter((row) => row.roomRateId === null);
  await writeRoomNights(tx, roomRows, after);
  await writeRateNights(tx, rows, after);
  await reviewOverbookings(
    tx,
    catalog,
    roomRows.map((row) => row.roomTypeId),
    now(),
  );

  await reviewPricesIfOpen(tx, catalog, now());

  const marks = [...new Set(rows.map((row) => row.roomTypeId))].flatMap((roomTypeId) => {
    const ranges = rangesOf(
      rows.filter((row) => row.roomTypeId === roomTypeId).flatMap((row) => Object.keys(row.cells)),
    );
    // A mark only says where to look, so one wide mark stands in for a year of weekends.
    return (ranges.length > 4 ? [span(ranges)] : ranges).flatMap((range) =>
      range ? [{ roomTypeId, ...range, cause: { kind: "change" as const, id } }] : [],
    );
  });
  await markProperty(tx, propertyId, marks);
  await announce(tx, { propertyId, topic: "calendar", ...span(history) });
  const roomTypes = catalog.roomTypes
    .filter((type) => rows.some((row) => row.roomTypeId === type.id))
    .map(({ code }) => code);
  await publish(tx, propertyId, "calendar.changed", { change: id, roomTypes, ...span(history) }, now());
  return id;
}

async function writeRoomNights(tx: Database, rows: RowChange[], after: StoredCalendar) {
  const nights = rows.flatMap(({ roomTypeId: id, cells }) =>
    Object.keys(cells).map((night) => ({ id, night, ...after.rooms[id]?.[night] })),
  );
  if (nights.length === 0) return;
  await tx.execute(sql`
    insert into room_nights (room_type_id, night, inventory, closed)
    select * from json_to_recordset(${JSON.stringify(nights)}::json) as n(id int, night date, inventory int, closed boolean)
    on conflict (room_type_id, night) do update set inventory = excluded.inventory, closed = excluded.closed`);
}

async function writeRateNights(tx: Database, rows: RowChange[], after: StoredCalendar) {
  const nights = rows.flatMap(({ roomRateId: id, cells }) =>
    id === null ? [] : Object.keys(cells).map((night) => ({ id, night, ...after.rates[id]?.[night] })),
  );
  if (nights.length === 0) return;
  const columns = (prefix: string) => sql.raw(RATE_COLUMNS.map((column) => prefix + column).join(", "));
  await tx.execute(sql`
    insert into rate_nights (room_rate_id, night, ${columns("")})
    select * from json_to_recordset(${JSON.stringify(nights)}::json) as n(
      id int, night date, price bigint, "adultPrices" jsonb, "childPrices" jsonb,
      closed boolean, "closedToArrival" boolean, "closedToDeparture" boolean,
      "minStayArrival" int, "minStayThrough" int, "maxStayArrival" int, "maxStayThrough" int, "exactStay" int,
      "minAdvanceDays" int, "maxAdvanceDays" int)
    on conflict (room_rate_id, night) do update set (${columns("")}) = (${columns("excluded.")})`);
}

const RATE_COLUMNS = RATE_FIELDS.map((field) => toSnakeCase(field));
