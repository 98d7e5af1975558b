import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { appendFileSync, cpSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import postgres from "postgres";
import { freePort } from "@/server/cli/ports";
import { openCluster } from "@/server/cli/postgres/cluster";
import { waitUntil } from "@/server/cli/wait-until";
import { migrate } from "@/server/db/migrate";

/** The built-in PostgreSQL, with fsync on. It is not started yet. */
function openServer(folder: string, password: string, port: number) {
  const onLog = (text: string) => appendFileSync(`${folder}.log`, text);
  const cluster = openCluster({ folder, password, port, durable: true, onLog });
  let running: Awaited<ReturnType<typeof cluster.start>> | undefined;
  return {
    url: cluster.url,
    configure: (lines: string[]) => writeFileSync(join(folder, "postgresql.auto.conf"), lines.join("\n")),
    async start() {
      running = await cluster.start();
    },
    /** SIGINT is an orderly shutdown. SIGQUIT writes nothing more, so the next start is a crash recovery. */
    async stop(signal: "SIGINT" | "SIGQUIT") {
      if (running?.kill(signal)) await once(running, "exit");
    },
    async ask(statement: string) {
      const sql = postgres(cluster.url, { max: 1 });
      return sql.unsafe(statement).finally(() => sql.end());
    },
  };
}

/** A migrated primary and its synchronous standby, as docs/deploy.md describes. Their logs outlast them. */
export async function startDatabaseServers(stem: string) {
  const [password, firstFolder, secondFolder] = [randomUUID(), `${stem}-primary`, `${stem}-standby`];
  const firstPort = await freePort();
  const first = openServer(firstFolder, password, firstPort);
  // The server has not run yet, so a plain copy is a consistent one.
  cpSync(firstFolder, secondFolder, { recursive: true });
  writeFileSync(join(secondFolder, "standby.signal"), "");
  first.configure(["synchronous_standby_names = '*'"]);
  await first.start();

  const secondPort = await freePort();
  const second = openServer(secondFolder, password, secondPort);
  second.configure([`primary_conninfo = '${first.url}'`, "wal_retrieve_retry_interval = 100ms"]);
  await second.start();
  const isFollowed = async () =>
    (await first.ask("select from pg_stat_replication where sync_state = 'sync'")).length > 0;
  if (!(await waitUntil(isFollowed, 60_000))) throw new Error("The standby does not follow the primary.");
  await migrate(first.url);

  let primary = first;
  return {
    /** The standby is named first, so that every connection has to pass over it. */
    url: first.url.replace("@", `@127.0.0.1:${secondPort},`),
    async restart(signal: "SIGINT" | "SIGQUIT") {
      await primary.stop(signal);
      await primary.start();
    },
    /** The primary is lost for good. False if that has happened already. */
    async failOver(): Promise<boolean> {
      if (primary === second) return false;
      await first.stop("SIGQUIT");
      await second.ask("select pg_promote()");
      primary = second;
      return true;
    },
    async stop() {
      await Promise.all([first.stop("SIGQUIT"), second.stop("SIGQUIT")]);
      for (const folder of [firstFolder, secondFolder]) rmSync(folder, { recursive: true, force: true });
    },
  };
}
