import { sql } from "drizzle-orm";
import type { Database } from "@/server/db/database";
import { listFromJson, prepared } from "@/server/db/prepared";

const insertFor = (choice: string, column: string) =>
  prepared<{ propertyId: number; ids: string[] }>()(
    ({ propertyId, ids }) => sql`
      with news as (select unnest(${listFromJson(ids, "uuid")}) as id), notified as (
        insert into device_items (device_id, ${sql.raw(column)})
        select devices.id, news.id from devices, news where property_id = ${propertyId} and ${sql.raw(choice)}
      )
      insert into mail_items (user_id, property_id, ${sql.raw(column)})
      select user_id, property_id, id from mail_choices, news
      where property_id = ${propertyId} and ${sql.raw(choice)}
      on conflict do nothing`,
  );

const INSERTS = {
  bookings: insertFor("bookings", "reservation_id"),
  problems: insertFor("problems", "problem_id"),
};

/** Queues new bookings or urgent problems, in the caller's transaction, for every mailbox and device that wants such. */
export async function queueMail(
  tx: Database,
  propertyId: number,
  about: keyof typeof INSERTS,
  ids: string[],
) {
  if (ids.length > 0) await INSERTS[about](tx, { propertyId, ids });
}
