import { randomInt } from "node:crypto";
import { setMaxListeners } from "node:events";
import { sql } from "drizzle-orm";
import postgres from "postgres";
import type { Runtime } from "@/server/runtime";
import { WORK_CHANNEL } from "@/server/store/mark-dirty";
import { WORKER_LOCKS } from "@/server/sync/run/taken-connections";

const APPLICATION_NAME = "roomwire-worker";

/** How long a worker may be silent before it loses its lease, and its open transactions with their locks. */
export const LEASE_MS = 30_000;

/** The payload of the notification that a worker has joined or left. */
export const WORKERS_CHANGED = "workers";

/**
 * A worker's own database session, which holds its lease and its other advisory locks. They end with it: at
 * once for a killed worker, by keep-alives for a machine that has vanished, and after `leaseMs` without a
 * renewal for a process that has frozen.
 */
export async function openWorkerSession(
  { databaseUrl }: Runtime,
  stopping: AbortSignal,
  onWork: (name: string) => void,
  leaseMs: number,
) {
  const number = randomInt(1, 2 ** 31);
  let locks = newLocks();
  /** The workers whose leases last, this one among them. Empty while it has none. */
  let workers: number[] = [];
  let expiresAt = 0;

  /** Another worker may take over. Our requests are aborted, so that a channel never has two in flight at once. */
  function loseLease() {
    const hadLease = workers.length > 0;
    workers = [];
    locks.abort();
    if (stopping.aborted) return;
    locks = newLocks();
    if (hadLease) onWork(WORKERS_CHANGED);
  }
  stopping.addEventListener("abort", () => locks.abort());

  const session = postgres(databaseUrl, {
    max: 1,
    max_lifetime: null,
    onnotice: () => {},
    onclose: loseLease,
    connection: {
      application_name: APPLICATION_NAME,
      tcp_keepalives_idle: 4,
      tcp_keepalives_interval: 2,
      tcp_keepalives_count: 2,
    },
  });
  await session.listen(WORK_CHANNEL, onWork);

  return {
    number,
    /** Aborted when the worker stops or loses its lease. */
    signal: () => locks.signal,
    workers: () => workers,

    /** Takes or renews the lease, and learns who else has one. True if that has changed. */
    async renewLease(): Promise<boolean> {
      const askedAt = performance.now();
      const [row] = await session<{ held: boolean; others: number[] }[]>`
        select pg_try_advisory_lock(${WORKER_LOCKS}, ${number}) as held,
          set_config('idle_session_timeout', ${String(leaseMs)}, false),
          to_json(array(
            select objid::int from pg_locks
            where locktype = 'advisory' and classid = ${WORKER_LOCKS} and objsubid = 2 and mode = 'ExclusiveLock'
              and granted and pid <> pg_backend_pid()
              and database = (select oid from pg_database where datname = current_database())
            order by objid
          )) as others`;
      const before = workers;
      workers = row?.held ? [number, ...row.others] : [];
      expiresAt = askedAt + leaseMs;
      if (before.length === 0 && row?.held) await session.notify(WORK_CHANNEL, WORKERS_CHANGED);
      return workers.join() !== before.join();
    },

    /** A process that wakes from a freeze may go to send before it hears that its session has ended. */
    checkLease(): void {
      if (workers.length > 0 && performance.now() > expiresAt) loseLease();
    },

    /**
     * Runs `work` unless another worker has the lock of this name. Its signal is aborted when the worker
     * stops or loses the lock.
     */
    async exclusively(name: string, work: (signal: AbortSignal) => Promise<void>): Promise<void> {
      const [lock] = await session`select pg_try_advisory_lock(hashtextextended(${name}, 0)) as taken`;
      if (!lock?.taken) return;
      try {
        await work(locks.signal);
      } finally {
        await session`select pg_advisory_unlock(hashtextextended(${name}, 0))`;
      }
    },

    async close(): Promise<void> {
      // This only spares the others the wait for their next renewal, so it may fail.
      if (workers.length > 0)
        session`select pg_advisory_unlock_all(), pg_notify(${WORK_CHANNEL}, ${WORKERS_CHANGED})`
          .execute()
          .catch(() => {});
      await session.end({ timeout: 2 });
    },
  };
}

/** Every request under way listens to its signal. */
function newLocks(): AbortController {
  const locks = new AbortController();
  setMaxListeners(0, locks.signal);
  return locks;
}

/** Whether the database answers, and a worker has lately spoken to it. */
export async function checkHealth({ db }: Runtime): Promise<{ database: boolean; worker: boolean }> {
  try {
    const alive = await db.execute(sql`
      select from pg_stat_activity
      where datname = current_database() and application_name = ${APPLICATION_NAME}
        and state_change > now() - interval '30 seconds'`);
    return { database: true, worker: alive.length > 0 };
  } catch {
    return { database: false, worker: false };
  }
}
