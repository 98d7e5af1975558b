import { DrizzleQueryError, eq, ne, sql } from "drizzle-orm";
import type { MigrationMeta } from "drizzle-orm/migrator";
import postgres from "postgres";
import { msg, nightParam } from "@/domain/message";
import { Refusal } from "@/domain/refusal";
import { startAfresh } from "@/server/connections/control-connection";
import type { Database } from "@/server/db/database";
import { channelTokens, connections } from "@/server/db/schema/connections";
import { channelMonths, deliveries, syncStates } from "@/server/db/schema/sync";
import { loadSetup } from "@/server/projection/load-setup";
import type { Runtime } from "@/server/runtime";
import { createCipher } from "@/server/secrets";
import { problemOf } from "@/server/store/connection-rows";
import { loadCatalog } from "@/server/store/load-catalog";
import { raiseProblem } from "@/server/store/problems";
import { migrations, ownTables } from "./format";
import { readBackup } from "./read-backup";
import { reseal } from "./reseal";

/** A poll that was under way at the backup may have taken bookings from just before it. */
const POLL_OVERLAP_MS = 10 * 60_000;

async function apply(tx: Database, steps: MigrationMeta[]): Promise<void> {
  for (const { sql: statements, hash, folderMillis } of steps) {
    for (const statement of statements) await tx.execute(sql.raw(statement));
    await tx.execute(
      sql`insert into drizzle.__drizzle_migrations (hash, created_at) values (${hash}, ${folderMillis})`,
    );
  }
}

async function load(
  tx: Database,
  { header, batches }: Awaited<ReturnType<typeof readBackup>>,
): Promise<void> {
  // Without their foreign keys the tables load in any order, and putting those back checks every row.
  const keys = await tx.execute<{ owner: string; name: string; definition: string }>(sql`
    select conrelid::regclass::text as owner, conname as name, pg_get_constraintdef(oid) as definition from pg_constraint
    where contype = 'f' and conrelid::regclass::text in ${ownTables()}`);
  for (const { owner, name } of keys)
    await tx.execute(sql`alter table ${sql.identifier(owner)} drop constraint ${sql.identifier(name)}`);
  for await (const { table, rows } of batches) {
    if (!ownTables().includes(table)) throw new Refusal(msg("operator.unknownTable", { table }));
    const name = sql.identifier(table);
    await tx.execute(
      sql`insert into ${name} overriding system value select * from json_populate_recordset(null::${name}, ${rows}::json)`,
    );
  }
  for (const { owner, name, definition } of keys)
    await tx.execute(
      sql`alter table ${sql.identifier(owner)} add constraint ${sql.identifier(name)} ${sql.raw(definition)}`,
    );
  for (const [name, last] of Object.entries(header.sequences))
    await tx.execute(sql`select setval(to_regclass(quote_ident(${name})), ${last}::bigint)`);
}

/** A failed query quotes its parameters, and PostgreSQL the row at fault. Both hold guests. */
function withoutRows(error: unknown, file: string): unknown {
  if (error instanceof SyntaxError) return new Refusal(msg("operator.damagedBackup", { file }));
  if (!(error instanceof DrizzleQueryError)) return error;
  const { cause } = error;
  // PostgreSQL's classes 22 and 23 are bad values and broken constraints.
  if (!(cause instanceof postgres.PostgresError) || !/^2[23]/.test(cause.code))
    return new Refusal(msg("operator.restoreFailed", { cause: cause?.message ?? "" }));
  const table = cause.table_name ?? /"(\w+)"/.exec(error.query)?.[1] ?? "";
  return new Refusal(msg("operator.damagedRows", { file, table, code: cause.code }));
}

/** The channels have gone on selling since the backup, so nothing that they had confirmed counts. */
async function forgetChannelState(runtime: Runtime, tx: Database, takenAt: string): Promise<void> {
  const now = runtime.now();
  const since = new Date(Date.parse(takenAt) - POLL_OVERLAP_MS).toISOString();
  await tx.delete(channelMonths);
  await tx.delete(channelTokens);
  await tx.update(deliveries).set({ exists: null }).where(eq(deliveries.exists, false));
  const live = await tx.select().from(connections).where(ne(connections.state, "inactive"));

  for (const connection of live) {
    const { connectionId, pollAgainFrom, lastPolledAt } = syncStates;
    await tx
      .update(syncStates)
      .set({ pollAgainFrom: sql`least(${pollAgainFrom}, ${lastPolledAt}, ${since}::timestamptz)` })
      .where(eq(connectionId, connection.id));
    const setup = await loadSetup(runtime, tx, connection, await loadCatalog(tx, connection.propertyId));
    await startAfresh(tx, setup, now);
    const source = setup.connector.reservations;
    if (!source || source.list) continue;
    const message = msg("problem.restored", {
      day: nightParam(takenAt.slice(0, 10)),
      time: takenAt.slice(11, 16),
      connection: connection.name,
    });
    await raiseProblem(
      tx,
      { ...problemOf(connection, "bookings-not-listed", "restored"), message, urgent: true },
      now,
    );
  }
}

/**
 * Replaces Roomwire's tables with a backup's, in one transaction: it is loaded into the schema of its own
 * day and migrated from there. `unreadable` counts the secrets that none of the known keys opens.
 */
export async function restoreBackup(runtime: Runtime, file: string, { replace }: { replace: boolean }) {
  const backup = await readBackup(file);
  const { takenAt, secret, migrations: applied } = backup.header;
  return runtime.db.transaction(async (tx) => {
    if (!replace && (await tx.execute(sql`select from users limit 1`)).length > 0)
      throw new Refusal(msg("operator.holdsData"), "conflict");
    for (const table of ownTables())
      await tx.execute(sql`drop table if exists ${sql.identifier(table)} cascade`);
    await tx.execute(sql`delete from drizzle.__drizzle_migrations`);
    await apply(tx, migrations().slice(0, applied));
    await load(tx, backup)
      .then(() => apply(tx, migrations().slice(applied)))
      .catch((error) => {
        throw withoutRows(error, file);
      });

    const { unreadable } = await reseal(
      tx,
      runtime.cipher,
      secret === null ? undefined : createCipher(secret),
    );
    await forgetChannelState(runtime, tx, takenAt);
    return { takenAt, unreadable };
  });
}
