import { randomUUID } from "node:crypto";
import { sql } from "drizzle-orm";
import { toSnakeCase } from "drizzle-orm/casing";
import type { StoredCalendar } from "@/domain/calendar";
import type { Catalog } from "@/domain/catalog";
import { countCells, type RowChange, rangeOfRow } from "@/domain/draft";
import { RATE_FIELDS } from "@/domain/fields";
import { rangesOf, span } from "@/domain/night";
import { packRuns, runsOf } from "@/domain/runs";
import { summarize } from "@/domain/summarize";
import type { Database } from "@/server/db/database";
import { prepared } from "@/server/db/prepared";
import type { changes } from "@/server/db/schema/calendar";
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
  const id = randomUUID();
  const history = rows.map((row) => ({ ...row, ...rangeOfRow(row), cells: packRuns(row.cells) }));
  const record = { id, propertyId, userId: user.id, author: user.name, now: now() };
  const roomRows = rows.filter((row) => row.roomRateId === null);
  await Promise.all([
    insertChange(tx, {
      ...record,
      ...origin,
      cells: countCells(rows),
      summary: summarize(catalog, rows),
      history,
    }),
    writeRoomNights(tx, roomRows, after),
    writeRateNights(tx, rows, after),
  ]);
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
  const roomTypes = catalog.roomTypes
    .filter((type) => rows.some((row) => row.roomTypeId === type.id))
    .map(({ code }) => code);
  await Promise.all([
    markProperty(tx, propertyId, marks),
    announce(tx, { propertyId, topic: "calendar", ...span(history) }),
    publish(tx, propertyId, "calendar.changed", { change: id, roomTypes, ...span(history) }, now()),
  ]);
  return id;
}

type Entry = Origin &
  Pick<typeof changes.$inferSelect, "id" | "propertyId" | "userId" | "author" | "cells" | "summary">;

const insertChange = prepared<Entry & { now: Date; history: object[] }>()(
  ({ id, propertyId, userId, author, source, summary, cells, undoes, now, history }) => sql`
    with change as (
      insert into changes (id, property_id, user_id, author, source, summary, cells, undoes, created_at)
      values (${id}, ${propertyId}, ${userId}, ${author}, ${source}, ${summary}, ${cells}, ${undoes}, ${now})
      returning id
    )
    insert into change_rows (change_id, room_type_id, room_rate_id, first_night, last_night, cells)
    select change.id, r.* from change, json_to_recordset(${history}::json)
      as r("roomTypeId" int, "roomRateId" int, "from" date, "to" date, cells jsonb)`,
);

const upsertRoomNights = prepared<{ nights: object[] }>()(
  ({ nights }) => sql`
    insert into room_nights (room_type_id, night, inventory, closed)
    select * from json_to_recordset(${nights}::json) as n(id int, night date, inventory int, closed boolean)
    on conflict (room_type_id, night) do update set inventory = excluded.inventory, closed = excluded.closed`,
);

async function writeRoomNights(tx: Database, rows: RowChange[], after: StoredCalendar) {
  const nights = rows.flatMap(({ roomTypeId: id, cells }) =>
    Object.keys(cells).map((night) => ({ id, night, ...after.rooms[id]?.[night] })),
  );
  if (nights.length > 0) await upsertRoomNights(tx, { nights });
}

const upsertRateNights = prepared<{ runs: object[] }>()(({ runs }) => {
  const columns = (prefix: string) =>
    sql.raw(RATE_FIELDS.map((field) => prefix + toSnakeCase(field)).join(", "));
  const fields = sql.join(
    RATE_FIELDS.map((field) => sql.identifier(field)),
    sql`, `,
  );
  return sql`
    insert into rate_nights (room_rate_id, night, ${columns("")})
    select id, "from" + generate_series(0, "to" - "from"), ${fields} from json_to_recordset(${runs}::json) as n(
      id int, "from" date, "to" date, price bigint, "adultPrices" jsonb, "childPrices" jsonb,
      closed boolean, "closedToArrival" boolean, "closedToDeparture" boolean,
      "minStayArrival" int, "minStayThrough" int, "maxStayArrival" int, "maxStayThrough" int, "exactStay" int,
      "minAdvanceDays" int, "maxAdvanceDays" int)
    on conflict (room_rate_id, night) do update set (${columns("")}) = (${columns("excluded.")})`;
});

async function writeRateNights(tx: Database, rows: RowChange[], after: StoredCalendar) {
  const runs = rows.flatMap(({ roomRateId: id, cells }) => {
    if (id === null) return [];
    const nights = Object.keys(cells).map((night) => [night, after.rates[id]?.[night]] as const);
    return runsOf(nights).map(({ values, ...range }) => ({ id, ...range, ...values }));
  });
  if (runs.length > 0) await upsertRateNights(tx, { runs });
}
