import { and, eq, isNull, type SQL, sql } from "drizzle-orm";
import { toSnakeCase } from "drizzle-orm/casing";
import { type Message, mapText, verbatim } from "@/domain/message";
import { withEnglish } from "@/domain/render-message";
import { type Database, inBatches, only, storable } from "@/server/db/database";
import { isAmong, prepared } from "@/server/db/prepared";
import { problems } from "@/server/db/schema/reservations";
import { announce } from "@/server/events";
import { type NewEvent, publish } from "./publish";
import { queueMail } from "./queue-mail";

export type NewProblem = Omit<typeof problems.$inferInsert, "openedAt" | "message" | "said"> & {
  message: Message;
};
export type ProblemKey = Pick<NewProblem, "propertyId" | "kind" | "subject">;
type ProblemKeys = Omit<ProblemKey, "subject"> & { subjects: string[] };

/** Where in the calendar a problem is. */
const PLACES = ["roomTypeId", "roomRateId", "firstNight", "lastNight"] as const;

/** Opens the problem, or brings the open one with the same key up to date. */
export const raiseProblem = (db: Database, problem: NewProblem, now: Date) =>
  raiseProblems(db, [problem], now);

/** The same for any number. They are of one property and one kind, and state the same fields. */
export function raiseProblems(db: Database, all: NewProblem[], now: Date): Promise<void> {
  return inBatches(all, async (batch) => {
    const first = only(batch);
    const { propertyId, kind } = first;
    const rows = batch.map((problem) => {
      // It may quote a channel, whose words can hold what PostgreSQL does not take.
      const said = mapText(problem.message, storable);
      return { ...problem, subject: storable(problem.subject), said, ...withEnglish(said), openedAt: now };
    });
    const subjects = rows.flatMap(({ urgent, subject }) => (urgent ? [subject] : []));
    const wereUrgent = subjects.length > 0 ? await selectUrgent(db, { propertyId, kind, subjects }) : [];
    const mailed = new Set(wereUrgent.map(({ subject }) => subject));
    const stated = PLACES.filter((field) => first[field] !== undefined);
    const written = await db
      .insert(problems)
      .values(rows)
      .onConflictDoUpdate({
        target: [problems.propertyId, problems.kind, problems.subject],
        targetWhere: isNull(problems.closedAt),
        set: Object.fromEntries(
          ["message", "said", "urgent", ...stated].map((field) => [
            field,
            sql.raw(`excluded.${toSnakeCase(field)}`),
          ]),
        ),
        setWhere: sql`(${problems.message}, ${problems.urgent}) <> (excluded.message, excluded.urgent)`,
      })
      // PostgreSQL leaves `xmax` at 0 on an inserted row, and sets it on one that the conflict clause
      // updated.
      .returning({ id: problems.id, subject: problems.subject, isNew: sql<boolean>`xmax = 0` });
    if (written.length === 0) return;

    const bySubject = new Map(rows.map((row) => [row.subject, row]));
    const changed = written.flatMap((result) => {
      const row = bySubject.get(result.subject);
      return row ? [{ ...row, ...result }] : [];
    });
    const events = changed.map(
      ({
        id,
        isNew,
        message,
        code,
        params,
        urgent,
        connectionId = null,
        reservationId = null,
      }): NewEvent => ({
        type: isNew ? "problem.opened" : "problem.updated",
        data: { id, kind, message, code, params, urgent, connectionId, reservationId },
      }),
    );
    await publish(db, propertyId, events, now);
    await announce(db, { propertyId, topic: "problems" });
    const news = changed.flatMap(({ id, urgent, subject }) => (urgent && !mailed.has(subject) ? [id] : []));
    await queueMail(db, propertyId, "problems", news);
  });
}

const selectUrgent = prepared<ProblemKeys>()((given, db) =>
  db
    .select({ subject: problems.subject })
    .from(problems)
    .where(and(openWith(given), eq(problems.urgent, true))),
);

const closeByKeys = prepared<ProblemKeys & { now: Date }>()((given, db) =>
  closeWhere(db, openWith(given), given.now),
);

export function closeProblem(
  db: Database,
  { propertyId, kind, subject }: ProblemKey,
  now: Date,
): Promise<void> {
  return closeSubjects(db, { propertyId, kind, subjects: [storable(subject)] }, now);
}

export async function closeSubjects(db: Database, keys: ProblemKeys, now: Date): Promise<void> {
  if (keys.subjects.length === 0) return;
  await tellOfClosing(db, keys.propertyId, await closeByKeys(db, { ...keys, now }), now);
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
  const events = closed.map((data): NewEvent => ({ type: "problem.closed", data }));
  await publish(db, propertyId, events, now);
  if (closed.length) await announce(db, { propertyId, topic: "problems" });
}

function openWith({ propertyId, kind, subjects }: Record<keyof ProblemKeys, SQL>) {
  return and(openIn(propertyId), eq(problems.kind, kind), isAmong(problems.subject, subjects));
}

export async function isOpen(db: Database, { propertyId, kind, subject }: ProblemKey): Promise<boolean> {
  const same = and(openIn(propertyId), eq(problems.kind, kind), eq(problems.subject, subject));
  return (await db.$count(problems, same)) > 0;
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
