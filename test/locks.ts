import { sql } from "drizzle-orm";
import { onTestFinished } from "vitest";
import { type Database, openDatabase } from "@/server/db/database";
import { lockProperty } from "@/server/db/lock-property";
import type { Runtime } from "@/server/runtime";

/** A pool of its own, as another process has. */
export function otherProcess({ databaseUrl }: Runtime) {
  const { client, db } = openDatabase(databaseUrl);
  onTestFinished(() => client.end({ timeout: 0 }));
  const count = async (where) => {
    const sessions = sql`pg_stat_activity where datname = current_database() and pid <> pg_backend_pid()`;
    return (await db.execute(sql`select from ${sessions} and ${where}`)).length;
  };

  /** Keeps open a transaction that has done `work`, until the function that it gives is called. */
  const hold = (work: (tx: Database) => Promise<unknown>) =>
    new Promise<() => Promise<void>>((held, failed) => {
      const ended = db.transaction(async (tx) => {
        await work(tx);
        await new Promise<void>((end) =>
          held(() => {
            end();
            return ended;
          }),
        );
      });
      ended.catch(failed);
    });

  return {
    db,
    hold,
    holdProperty: (id: number) => hold((tx) => lockProperty(tx, id)),
    /** How many sessions wait for a lock of any kind. */
    waiting: () => count(sql`wait_event_type = 'Lock'`),
    /** How many are in a transaction, those that `hold` keeps among them. */
    busy: () => count(sql`xact_start is not null and backend_type = 'client backend'`),
  };
}
