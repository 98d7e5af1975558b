import { sql } from "drizzle-orm";
import type { Database } from "./database";
import { forbidRestart, joinQueue } from "./lock-queues";

const IMPORT_LOCKS = 4;

/**
 * The transaction of an import. A property's imports take turns, under a lock that nothing else waits for, so
 * `work` does all that it can before it takes the property's own lock for the last step.
 */
export function withImport<T>(db: Database, propertyId: number, work: (tx: Database) => Promise<T>) {
  return db.transaction(async (tx) => {
    joinQueue(tx, `import ${propertyId}`);
    await tx.execute(sql`select pg_advisory_xact_lock(${IMPORT_LOCKS}, ${propertyId})`);
    forbidRestart(tx);
    return work(tx);
  });
}
