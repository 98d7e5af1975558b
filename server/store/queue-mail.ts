import { sql } from "drizzle-orm";
import type { Database } from "@/server/db/database";
import { listFromJson, prepared } from "@/server/db/prepared";

const insertFor = (choice: string, column: string) =>
  prepared<{ propertyId: number; ids: string[] }>()(
    ({ propertyId, ids }) => sql`
      insert into mail_items (user_id, property_id, ${sql.raw(column)})
      select user_id, property_id, id from mail_choices, unnest(${listFromJson(ids, "uuid")}) id
      where property_id = ${propertyId} and ${sql.raw(choice)}
      on conflict do nothing`,
  );

const INSERTS = {
  bookings: insertFor("bookings", "reservation_id"),
  problems: insertFor("problems", "problem_id"),
};

/** Queues new bookings or urgent problems, in the caller's transaction, for everyone who asked for such. */
export async function queueMail(
  tx: Database,
  propertyId: number,
  about: keyof typeof INSERTS,
  ids: string[],
) {
  if (ids.length > 0) await INSERTS[about](tx, { propertyId, ids });
}
