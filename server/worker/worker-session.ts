import { sql } from "drizzle-orm";
import postgres from "postgres";
import type { Runtime } from "@/server/runtime";
import { WORK_CHANNEL } from "@/server/store/mark-dirty";

const APPLICATION_NAME = "roomwire-worker";

/**
 * A worker's own database session. Its advisory locks end with it, so a killed worker frees its
 * connections at once, and keep-alives end the session of a machine that has vanished.
 */
export async function openWorkerSession(
  { databaseUrl }: Runtime,
  stopping: AbortSignal,
  onWork: (name: string) => void,
) {
  let locks = new AbortController();
  stopping.addEventListener("abort", () => locks.abort());
  const session = postgres(databaseUrl, {
    max: 1,
    max_lifetime: null,
    onnotice: () => {},
    // The locks have gone with the session, and another worker may take over. Our requests are aborted, so
    // that a channel never has two in flight at once.
    onclose() {
      locks.abort();
      if (!stopping.aborted) locks = new AbortController();
    },
    connection: {
      application_name: APPLICATION_NAME,
      tcp_keepalives_idle: 4,
      tcp_keepalives_interval: 2,
      tcp_keepalives_count: 2,
    },
  });
  await session.listen(WORK_CHANNEL, onWork);

  return {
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
    showLife: () => session`select 1`,
    close: () => session.end({ timeout: 2 }),
  };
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
