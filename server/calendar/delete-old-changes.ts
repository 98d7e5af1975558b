import { sql } from "drizzle-orm";
import type { Database } from "@/server/db/database";

/** A change can hold a million cells, and a first run can meet years of them, so each statement takes few. */
const BATCH = 200;

/**
 * Deletes the changes made before `cutOff` from the log. The calendar keeps their values.
 * A change stays for as long as an undo of it does, since the log says what each undo reversed.
 */
export async function deleteOldChanges(db: Database, cutOff: Date): Promise<void> {
  const deleteBatch = () =>
    db.execute(sql`
      delete from changes where id in (
        select id from changes old
        where created_at < ${cutOff.toISOString()} and not exists (select from changes where undoes = old.id)
        limit ${BATCH} for update skip locked)
      returning id`);
  while ((await deleteBatch()).length > 0);
}
