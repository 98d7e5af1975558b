import { is } from "drizzle-orm";
import { PgTransaction } from "drizzle-orm/pg-core";
import { drizzle, type PostgresJsDatabase } from "drizzle-orm/postgres-js";
import { chunk } from "es-toolkit";
import postgres from "postgres";
import { asMessage, type Message, mapText, type Words } from "@/domain/message";
import { queueForLocks } from "./lock-queues";

/** The pool, or a transaction on it. */
export type Database = Omit<PostgresJsDatabase, "$withAuth">;

/**
 * With `silenceMs`, PostgreSQL ends a session that has been silent for so long in the middle of a transaction
 * or of reading a result, so that a frozen process cannot keep its locks.
 */
export function openDatabase(url: string, silenceMs?: number) {
  const limits = silenceMs && { idle_in_transaction_session_timeout: silenceMs, tcp_user_timeout: silenceMs };
  // Compiling a query costs more than running any of ours.
  const client = postgres(url, { max: 10, onnotice: () => {}, connection: { jit: "off", ...limits } });
  const db = drizzle(client, { casing: "snake_case" }) satisfies Database;
  queueForLocks(db);
  return { client, db };
}

/** Several reads that must agree with each other. */
export function inSnapshot<T>(db: Database, read: (tx: Database) => Promise<T>): Promise<T> {
  if (is(db, PgTransaction)) return db.transaction(read);
  return db.transaction(async (tx) => {
    // Not waited for, so that it travels with the first reads. PostgreSQL refuses it if it comes after one.
    const isolated = tx.setTransaction({ isolationLevel: "repeatable read", accessMode: "read only" });
    return (await Promise.all([isolated, read(tx)]))[1];
  });
}

/** The row of a statement that always gives one. */
export function only<T>(rows: T[]): T {
  const [row] = rows;
  if (row === undefined) throw new Error("A statement that must give a row gave none.");
  return row;
}

/** A statement may have 65,535 parameters. */
const ROWS_PER_STATEMENT = 1000;

export async function inBatches<T>(rows: T[], insert: (batch: T[]) => Promise<unknown>): Promise<void> {
  for (const batch of chunk(rows, ROWS_PER_STATEMENT)) await insert(batch);
}

/** Whether a statement failed on the named constraint. */
export function violates(error: unknown, constraint: string): boolean {
  const cause = error instanceof Error ? error.cause : null;
  return cause instanceof postgres.PostgresError && cause.constraint_name === constraint;
}

/** Whether a statement failed on its values, so that running it again would fail again. */
export function isBadData(error: unknown): boolean {
  const cause = error instanceof Error ? error.cause : null;
  return cause instanceof postgres.PostgresError && /^(22|23|54)/.test(cause.code);
}

/** Outside text as PostgreSQL can hold it: without NULs or halves of a surrogate pair. */
export function storable(text: string): string {
  // The first pattern is many times quicker, and most text has neither.
  if (!/[\0\ud800-\udfff]/.test(text)) return text;
  return text.replace(/[\0\p{Cs}]/gu, "\uFFFD");
}

/** Words that may quote outside text, as a column keeps them. */
export function storableMessage(words: Words): Message {
  return mapText(asMessage(words), storable);
}

class RolledBack<T> extends Error {
  constructor(readonly result: T) {
    super();
  }
}

/** Does the work in a transaction, and gives its result with nothing saved. */
export function rolledBack<T>(db: Database, work: (tx: Database) => Promise<T>): Promise<T> {
  return db
    .transaction(async (tx) => {
      throw new RolledBack(await work(tx));
    })
    .catch((error: unknown) => {
      if (error instanceof RolledBack) return error.result;
      throw error;
    });
}
