import { type SQL, sql } from "drizzle-orm";
import { uniqBy } from "es-toolkit";
import { asMessage, listParam, mapText, type Words } from "@/domain/message";
import { describeWords, inEnglish } from "@/domain/render-message";
import { storable } from "@/server/db/database";
import { prepared } from "@/server/db/prepared";
import type { exchanges } from "@/server/db/schema/connections";
import type { Runtime } from "@/server/runtime";

export type LogRow = Omit<typeof exchanges.$inferInsert, "id">;
export type LogEntry = Omit<LogRow, "note" | "noteMessage" | "createdAt"> & { note?: Words | null };

/** The log keeps this many characters of a body. */
const LOGGED_LENGTH = 500_000;
const MAX_REMARKS = 10;

/** Several remarks on one reply, as its note. */
export function noteOf(remarks: Words[] = []): Words | undefined {
  const some = uniqBy(remarks, inEnglish).slice(0, MAX_REMARKS);
  return some.length > 1 ? asMessage(listParam(some, "line")) : some[0];
}

/** Inserts a `LogRow`, or nothing if none is given. */
export function insertExchange(row: Record<keyof LogRow, SQL>) {
  return sql`
    insert into exchanges
      (connection_id, direction, purpose, url, request, status, reply, outcome, note, note_message, causes,
      duration_ms, created_at)
    select ${row.connectionId}::uuid, ${row.direction}, ${row.purpose}, ${row.url}, ${row.request}, ${row.status}::int,
      ${row.reply}, ${row.outcome}, ${row.note}, ${row.noteMessage}::jsonb, ${row.causes}::jsonb,
      ${row.durationMs}::int, ${row.createdAt}::timestamptz
    where ${row.direction}::text is not null`;
}

const insertOne = prepared<LogRow>()(insertExchange);

export function logRowOf(entry: LogEntry, now: Date): LogRow {
  const loggable = (text: string) =>
    storable(text.length > LOGGED_LENGTH ? `${text.slice(0, LOGGED_LENGTH)}… (cut)` : text);
  return {
    ...entry,
    causes: entry.causes ?? [],
    request: loggable(entry.request),
    reply: loggable(entry.reply),
    ...describeWords("note", entry.note ? mapText(entry.note, loggable) : null),
    createdAt: now,
  };
}

export async function logExchange({ db, now }: Runtime, entry: LogEntry): Promise<void> {
  await insertOne(db, logRowOf(entry, now()));
}
