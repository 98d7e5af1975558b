import { and, eq, isNull, sql } from "drizzle-orm";
import type { Database } from "@/server/db/database";
import { problems } from "@/server/db/schema/reservations";
import { announce } from "@/server/events";

type NewProblem = Omit<typeof problems.$inferInsert, "openedAt">;
export type ProblemKey = Pick<NewProblem, "propertyId" | "kind" | "subject">;

/** Opens the problem, or brings the open one with the same key up to date. */
export async function raiseProblem(db: Database, problem: NewProblem, now: Date): Promise<void> {
  const { message, urgent, roomTypeId, firstNight, lastNight } = problem;
  const written = await db
    .insert(problems)
    .values({ ...problem, openedAt: now })
    .onConflictDoUpdate({
      target: [problems.propertyId, problems.kind, problems.subject],
      targetWhere: isNull(problems.closedAt),
      set: { message, urgent, roomTypeId, firstNight, lastNight },
      setWhere: sql`(${problems.message}, ${problems.urgent}) <> (excluded.message, excluded.urgent)`,
    })
    .returning({ id: problems.id });
  if (written.length) await announce(db, { propertyId: problem.propertyId, topic: "problems" });
}

export async function closeProblem(
  db: Database,
  { propertyId, kind, subject }: ProblemKey,
  now: Date,
): Promise<void> {
  const closed = await db
    .update(problems)
    .set({ closedAt: now })
    .where(and(openIn(propertyId), eq(problems.kind, kind), eq(problems.subject, subject)))
    .returning({ id: problems.id });
  if (closed.length) await announce(db, { propertyId, topic: "problems" });
}

export function openIn(propertyId: number) {
  return and(eq(problems.propertyId, propertyId), isNull(problems.closedAt));
}
