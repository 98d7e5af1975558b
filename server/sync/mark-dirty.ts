import { and, eq, isNotNull, ne, sql } from "drizzle-orm";
import type { NightRange } from "@/domain/night";
import type { Database } from "@/server/db/database";
import { connections } from "@/server/db/schema/connections";
import { dirtyMarks } from "@/server/db/schema/sync";

export const WORK_CHANNEL = "roomwire_work";

export type Mark = typeof dirtyMarks.$inferSelect;
export type NewMark = NightRange &
  Partial<Pick<Mark, "roomTypeId" | "forget" | "cells" | "bulk" | "notBefore" | "cause">>;

/** The mark is the job: it commits with the edit, and this notice only saves the wait for a sweep. */
export async function wakeWorker(db: Database, connectionId: string): Promise<void> {
  await db.execute(sql`select pg_notify(${WORK_CHANNEL}, ${connectionId})`);
}

/** Brings the next poll forward, as far as the channel's limits allow. */
export async function promptPoll(
  db: Database,
  connectionId: string,
  minGapMs: number,
  now: Date,
): Promise<void> {
  const { nextPollAt, lastPolledAt, sendAfter, pollError } = connections;
  const allowed = sql`greatest(${now.toISOString()}::timestamptz, ${lastPolledAt} + ${minGapMs} * interval '1 ms',
    case when ${pollError} is not null then ${sendAfter} end)`;
  await db
    .update(connections)
    .set({ nextPollAt: sql`least(${nextPollAt}, ${allowed})` })
    .where(and(eq(connections.id, connectionId), isNotNull(nextPollAt)));
  await wakeWorker(db, connectionId);
}

export async function markConnection(db: Database, connectionId: string, marks: NewMark[]): Promise<void> {
  if (marks.length === 0) return;
  await db
    .insert(dirtyMarks)
    .values(
      marks.map(({ from, to, ...mark }) => ({ ...mark, connectionId, firstNight: from, lastNight: to })),
    );
  await wakeWorker(db, connectionId);
}

/**
 * Marks nights for every connection that has been activated. `movedBy` names a channel that has
 * just sold or released rooms on them, and whose own count is therefore unknown.
 */
export async function markProperty(
  db: Database,
  propertyId: number,
  marks: NewMark[],
  movedBy?: string | null,
) {
  const rows = await db
    .select({ id: connections.id })
    .from(connections)
    .where(and(eq(connections.propertyId, propertyId), ne(connections.state, "inactive")));
  const moved = marks.map((mark): NewMark => ({ ...mark, forget: "availability" }));
  await Promise.all(rows.map(({ id }) => markConnection(db, id, id === movedBy ? moved : marks)));
}

/**
 * A poll gives only a booking's latest state. If it was made and changed between two polls, the
 * channel has given back rooms on nights that we never hear of, on top of any count sent meanwhile.
 */
export function doubtSentCounts(db: Database, { id, countsSent }: typeof connections.$inferSelect) {
  const marks = Object.entries(countsSent).map(
    ([roomTypeId, range]): NewMark => ({ ...range, roomTypeId: Number(roomTypeId), forget: "availability" }),
  );
  return markConnection(db, id, marks);
}
