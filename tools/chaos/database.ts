import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { appendFileSync } from "node:fs";
import { join } from "node:path";
import postgres from "postgres";
import { freePort } from "@/server/cli/ports";
import { openCluster } from "@/server/cli/postgres/cluster";
import { migrate } from "@/server/db/migrate";

export type DatabaseServer = Awaited<ReturnType<typeof startDatabaseServer>>;

/** The built-in PostgreSQL, with fsync on. */
export async function startDatabaseServer(folder: string) {
  const cluster = openCluster({
    folder: join(folder, "postgres"),
    password: randomUUID(),
    port: await freePort(),
    durable: true,
    onLog: (text) => appendFileSync(join(folder, "postgres.log"), text),
  });
  let server = await cluster.start();

  async function stop(signal: NodeJS.Signals) {
    if (server.kill(signal)) await once(server, "exit");
  }

  return {
    /** Gives the address of a new, migrated database. */
    async create(name: string): Promise<string> {
      const sql = postgres(cluster.url, { max: 1 });
      await sql`create database ${sql(name)}`.finally(() => sql.end());
      const url = new URL(name, cluster.url).href;
      await migrate(url);
      return url;
    },
    /** SIGINT is an orderly shutdown. SIGQUIT writes nothing more, so the start is a crash recovery. */
    async restart(signal: "SIGINT" | "SIGQUIT") {
      await stop(signal);
      server = await cluster.start();
    },
    stop: () => stop("SIGQUIT"),
  };
}
