import postgres from "postgres";
import { errorCode, errorMessage, StartUpError } from "@/bin/start-up-error.js";
import { migrate } from "@/server/db/migrate";
import { describeDatabase } from "./database-url";
import type { Settings } from "./settings";

const OLDEST_VERSION = 15;

const CAUSES: Record<string, string> = {
  ECONNREFUSED: "nothing is listening there",
  ENOTFOUND: "that host name is unknown",
  CONNECT_TIMEOUT: "it did not answer",
  CONNECTION_CLOSED: "it hung up without answering",
  PROTOCOL_ERROR: "it did not answer as PostgreSQL does",
};

/** Checks that the database can be used, naming the cause when it cannot, and migrates it. */
export async function prepareDatabase(url: string, { DATABASE_URL }: Settings): Promise<void> {
  const where = `${DATABASE_URL ? "the database in DATABASE_URL" : "the built-in database"} (${describeDatabase(url)})`;
  const version = await serverVersion(url).catch((error) => {
    throw new StartUpError(
      `Cannot connect to ${where}: ${CAUSES[errorCode(error) ?? ""] ?? errorMessage(error)}.`,
    );
  });
  if (version < OLDEST_VERSION) {
    throw new StartUpError(
      `Roomwire needs PostgreSQL ${OLDEST_VERSION} or later, and ${where} is ${version}.`,
    );
  }
  await migrate(url).catch((error) => {
    // Drizzle's own message is the whole statement; PostgreSQL's reason is underneath.
    throw new StartUpError(`Cannot migrate ${where}: ${errorMessage(error.cause ?? error)}.`);
  });
}

async function serverVersion(url: string): Promise<number> {
  const sql = postgres(url, { max: 1, connect_timeout: 10 });
  try {
    const [row] = await sql`select current_setting('server_version_num')::int / 10000 as major`;
    return row?.major;
  } finally {
    await sql.end({ timeout: 0 });
  }
}
