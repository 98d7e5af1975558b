import { and, eq, inArray, isNotNull, isNull, sql } from "drizzle-orm";
import { isBookingPage } from "@/domain/direct/page";
import type { ProblemKind } from "@/domain/problem";
import { authorize, type InProperty } from "@/server/access/authorize";
import type { Caller } from "@/server/access/caller";
import type { Database } from "@/server/db/database";
import { connections } from "@/server/db/schema/connections";
import { problems } from "@/server/db/schema/reservations";
import { deliveries, dirtyMarks, syncStates } from "@/server/db/schema/sync";
import { dueMarksOf } from "@/server/projection/marked-nights";
import type { Connection } from "@/server/store/connection-rows";
import { openIn } from "@/server/store/problems";
import type { SyncState } from "@/server/store/sync-state";

export const HEALTHS = [
  "inactive",
  "paused",
  "unreachable",
  "not-receiving",
  "refusing",
  "stalled",
  "sending",
  "closed",
  "up-to-date",
] as const;
export type Health = (typeof HEALTHS)[number];

/** Work that has waited this long with no reply from the channel is not merely under way. */
const STALLED_MS = 5 * 60_000;

/**
 * While one of these is open, a booking may not have reached the hotel. A silent connection whose calls
 * all succeed is one whose feed cannot be read, or whose pushes do not come.
 */
const NOT_RECEIVING: ProblemKind[] = ["refused-sign-in", "unreadable-message", "silent-connection"];

/** The one judgement of a connection, in both directions, that every page and the API give. */
export async function healthOf(
  db: Database,
  connection: Connection,
  sync: SyncState,
  now: Date,
): Promise<Health> {
  const { id, state, closure } = connection;
  const { lastError, pollError, lastConfirmedAt, nextPollAt } = sync;
  if (state !== "active") return state;
  if (lastError ?? pollError) return "unreachable";

  const kinds = inArray(problems.kind, [...NOT_RECEIVING, "refused-update"]);
  // A mark is dated by the database's clock, so that clock also gives its age.
  const waitedLong = and(
    isNull(dirtyMarks.notBefore),
    sql`${dirtyMarks.createdAt} < now() - ${STALLED_MS} * interval '1 ms'`,
  );
  const [open, undelivered, marks] = await Promise.all([
    db
      .selectDistinct({ kind: problems.kind })
      .from(problems)
      .where(and(openIn(connection.propertyId), eq(problems.connectionId, id), kinds)),
    db
      .selectDistinct({ error: deliveries.error })
      .from(deliveries)
      .where(and(eq(deliveries.connectionId, id), isNotNull(deliveries.dueAt))),
    db
      .selectDistinct({ isOld: sql<boolean>`${waitedLong}` })
      .from(dirtyMarks)
      .where(dueMarksOf(id, now)),
  ]);
  const isLongAgo = (time: Date) => now.getTime() - time.getTime() > STALLED_MS;
  const isUnanswered = marks.some(({ isOld }) => isOld) && (!lastConfirmedAt || isLongAgo(lastConfirmedAt));

  if (open.some(({ kind }) => kind === "refused-update")) return "refusing";
  if (undelivered.some(({ error }) => error)) return "unreachable";
  if (open.length > 0) return "not-receiving";
  if (isUnanswered || (nextPollAt && isLongAgo(nextPollAt))) return "stalled";
  // The booking page sells straight from the calendar, so it is never behind.
  if (marks.length + undelivered.length > 0 && !isBookingPage(connection)) return "sending";
  return closure ? "closed" : "up-to-date";
}

/** One word per connection, cheap enough for every page's header. */
export async function getConnectionHealth(caller: Caller, input: InProperty) {
  const { property } = await authorize(caller, input.property, "view");
  const all = await caller.db
    .select({ connection: connections, sync: syncStates })
    .from(connections)
    .innerJoin(syncStates, eq(syncStates.connectionId, connections.id))
    .where(eq(connections.propertyId, property.id))
    .orderBy(connections.position);
  return Promise.all(
    all.map(async ({ connection, sync }) => {
      const { id, name, channel } = connection;
      return { id, name, channel, health: await healthOf(caller.db, connection, sync, caller.now()) };
    }),
  );
}
