import type { PostgresJsDatabase } from "drizzle-orm/postgres-js";
import { Mutex } from "es-toolkit";
import { MustWait } from "@/server/must-wait";

type Database = Pick<PostgresJsDatabase, "transaction">;

/** What a transaction shares with its savepoints, and keeps when it is started again. */
interface Waiter {
  /** By name, each lock that a transaction of this process holds or waits for. */
  queues: Map<string, Mutex>;
  /** The queues at whose head it stands. */
  heads: Set<string>;
  /** The queue for which it is being rolled back. */
  awaited: string | null;
  mayRestart: boolean;
}

// Next.js loads this module once per route, and all of them share one pool.
const WAITER = Symbol.for("roomwire.waiter");
const waiterOf = (tx: Database): Waiter | undefined => Reflect.get(tx, WAITER);

/**
 * Keeps the transactions that wait for a lock from using up the pool. In each process, only one of them
 * holds a lock or waits for it in PostgreSQL. Any other that reaches it is rolled back, waits in memory, and
 * then **runs again from its start**. So nobody has to know beforehand which locks a request will take.
 */
export function queueForLocks(pool: Database): void {
  const queues = new Map<string, Mutex>();
  const begin = pool.transaction.bind(pool);

  pool.transaction = async (work, config) => {
    const waiter: Waiter = { queues, heads: new Set(), awaited: null, mayRestart: true };
    try {
      for (;;) {
        try {
          return await begin(async (tx) => {
            const result = await work(share(tx, waiter));
            // On its way here the error may have been turned into an answer.
            if (waiter.awaited) throw new MustWait();
            return result;
          }, config);
        } catch (error) {
          if (!waiter.awaited) throw error;
        }
        await enter(waiter, waiter.awaited);
        waiter.awaited = null;
      }
    } finally {
      for (const name of waiter.heads) {
        queues.get(name)?.release();
        if (!queues.get(name)?.isLocked) queues.delete(name);
      }
    }
  };
}

/** Takes the head of an empty queue at once, before the caller has awaited anything. */
function enter({ queues, heads }: Waiter, name: string): Promise<void> {
  const queue = queues.get(name) ?? new Mutex();
  queues.set(name, queue);
  heads.add(name);
  return queue.acquire();
}

function share<Tx extends Database>(tx: Tx, waiter: Waiter): Tx {
  const savepoint = tx.transaction.bind(tx);
  const transaction: Database["transaction"] = (work) => savepoint((inner) => work(share(inner, waiter)));
  return Object.assign(tx, { [WAITER]: waiter, transaction });
}

/**
 * Comes just before the statement that takes the named lock. A transaction stays at the head of a queue until
 * it ends, so locks are always taken in one order: an idempotency key's, an import's, a property's.
 */
export function joinQueue(tx: Database, name: string): void {
  const waiter = waiterOf(tx);
  if (!waiter) throw new Error(`The lock of ${name} needs a transaction.`);
  if (!waiter.queues.has(name)) void enter(waiter, name);
  else if (!waiter.heads.has(name) && waiter.mayRestart) {
    waiter.awaited = name;
    throw new MustWait();
  }
}

/**
 * Comes before work that is long, or that a rollback does not undo. From here on the transaction, if there is
 * one, keeps its connection while it waits for a lock.
 */
export function forbidRestart(db: Database): void {
  const waiter = waiterOf(db);
  if (waiter) waiter.mayRestart = false;
}
