import { and, eq, isNull, sql } from "drizzle-orm";
import type { Database } from "@/server/db/database";
import { problems } from "@/server/db/schema/reservations";
import { announce } from "@/server/events";
import { queueMail } from "@/server/mail/queue-mail";

type NewProblem = Omit<typeof problems.$inferInsert, "openedAt">;
export type ProblemKey = Pick<NewProblem, "propertyId" | "kind" | "subject">;

/** Opens the problem, or brings the open one with the same key up to date. */
export async function raiseProblem(db: Database, problem: NewProblem, now: Date): Promise<void> {
  const { message, urgent, roomTypeId, roomRateId, firstNight, lastNight } = problem;
  const wasUrgent =
    urgent && (await db.$count(problems, and(openWith(problem), eq(problems.urgent, true)))) > 0;
  const [written] = await db
    .insert(problems)
    .values({ ...problem, openedAt: now })
    .onConflictDoUpdate({
      target: [problems.propertyId, problems.kind, problems.subject],
      targetWhere: isNull(problems.closedAt),
      set: { message, urgent, roomTypeId, roomRateId, firstNight, lastNight },
      setWhere: sql`(${problems.message}, ${problems.urgent}) <> (excluded.message, excluded.urgent)`,
    })
    .returning({ id: problems.id });
  if (!written) return;
  await announce(db, { propertyId: problem.propertyId, topic: "problems" });
  if (urgent && !wasUrgent) await queueMail(db, problem.propertyId, { problemId: written.id });
}

export async function closeProblem(db: Database, key: ProblemKey, now: Date): Promise<void> {
  const closed = await db
    .update(problems)
    .set({ closedAt: now })
    .where(openWith(key))
    .returning({ id: problems.id });
  if (closed.length) await announce(db, { propertyId: key.propertyId, topic: "problems" });
}

function openWith({ propertyId, kind, subject }: ProblemKey) {
  return and(openIn(propertyId), eq(problems.kind, kind), eq(problems.subject, subject));
}

export function openIn(propertyId: number) {
  return and(eq(problems.propertyId, propertyId), isNull(problems.closedAt));
}
