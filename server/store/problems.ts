import { and, eq, isNull, type SQL, sql } from "drizzle-orm";
import { type Message, mapText, verbatim } from "@/domain/message";
import { withEnglish } from "@/domain/render-message";
import { type Database, storable } from "@/server/db/database";
import { prepared } from "@/server/db/prepared";
import { problems } from "@/server/db/schema/reservations";
import { announce } from "@/server/events";
import { publish } from "./publish";
import { queueMail } from "./queue-mail";

type NewProblem = Omit<typeof problems.$inferInsert, "openedAt" | "message" | "said"> & { message: Message };
export type ProblemKey = Pick<NewProblem, "propertyId" | "kind" | "subject">;

/** Opens the problem, or brings the open one with the same key up to date. */
export async function raiseProblem(db: Database, problem: NewProblem, now: Date): Promise<void> {
  // It may quote a channel, whose words can hold what PostgreSQL does not take.
  const said = mapText(problem.message, storable);
  const { message, code, params } = withEnglish(said);
  const { urgent, roomTypeId, roomRateId, firstNight, lastNight } = problem;
  const wasUrgent =
    urgent && (await db.$count(problems, and(openWith(problem), eq(problems.urgent, true)))) > 0;
  const [written] = await db
    .insert(problems)
    .values({ ...problem, message, said, openedAt: now })
    .onConflictDoUpdate({
      target: [problems.propertyId, problems.kind, problems.subject],
      targetWhere: isNull(problems.closedAt),
      set: { message, said, urgent, roomTypeId, roomRateId, firstNight, lastNight },
      setWhere: sql`(${problems.message}, ${problems.urgent}) <> (excluded.message, excluded.urgent)`,
    })
    // PostgreSQL leaves `xmax` at 0 on an inserted row, and sets it on one that the conflict clause
    // updated.
    .returning({ id: problems.id, isNew: sql<boolean>`xmax = 0` });
  if (!written) return;
  const { propertyId, kind, connectionId = null, reservationId = null } = problem;
  const data = { id: written.id, kind, message, code, params, urgent, connectionId, reservationId };
  await publish(db, propertyId, written.isNew ? "problem.opened" : "problem.updated", data, now);
  await announce(db, { propertyId: problem.propertyId, topic: "problems" });
  if (urgent && !wasUrgent) await queueMail(db, problem.propertyId, { problemId: written.id });
}

const closeByKey = prepared<ProblemKey & { now: Date }>()((given, db) =>
  closeWhere(db, openWith(given), given.now),
);

export async function closeProblem(
  db: Database,
  { propertyId, kind, subject }: ProblemKey,
  now: Date,
): Promise<void> {
  await tellOfClosing(db, propertyId, await closeByKey(db, { propertyId, kind, subject, now }), now);
}

export async function closeProblems(
  db: Database,
  propertyId: number,
  where: SQL | undefined,
  now: Date,
): Promise<void> {
  await tellOfClosing(db, propertyId, await closeWhere(db, and(openIn(propertyId), where), now), now);
}

function closeWhere(db: Database, where: SQL | undefined, closedAt: Date | SQL) {
  return db
    .update(problems)
    .set({ closedAt })
    .where(where)
    .returning({ id: problems.id, kind: problems.kind });
}

async function tellOfClosing(db: Database, propertyId: number, closed: object[], now: Date) {
  for (const problem of closed) await publish(db, propertyId, "problem.closed", problem, now);
  if (closed.length) await announce(db, { propertyId, topic: "problems" });
}

function openWith({ propertyId, kind, subject }: ProblemKey | Record<keyof ProblemKey, SQL>) {
  return and(openIn(propertyId), eq(problems.kind, kind), eq(problems.subject, subject));
}

export async function isOpen(db: Database, key: ProblemKey): Promise<boolean> {
  return (await db.$count(problems, openWith(key))) > 0;
}

/** What a stored problem says, as the API gives it. */
export function wordingOf({ message, said }: Pick<typeof problems.$inferSelect, "message" | "said">) {
  return withEnglish(said ?? verbatim(message));
}

/** The property's open problems of one kind. */
export const listOpen = prepared<Pick<ProblemKey, "propertyId" | "kind">>()(({ propertyId, kind }, db) =>
  db
    .select()
    .from(problems)
    .where(and(openIn(propertyId), eq(problems.kind, kind))),
);

export function openIn(propertyId: number | SQL) {
  return and(eq(problems.propertyId, propertyId), isNull(problems.closedAt));
}
