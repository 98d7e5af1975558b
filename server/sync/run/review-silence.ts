import { and, eq, isNotNull } from "drizzle-orm";
import { compact, uniqBy } from "es-toolkit";
import { type Message, msg, sentences } from "@/domain/message";
import { inEnglish } from "@/domain/render-message";
import type { Database } from "@/server/db/database";
import { deliveries } from "@/server/db/schema/sync";
import { problemOf } from "@/server/store/connection-rows";
import { closeProblem, closeSubjects, isOpen, raiseProblem } from "@/server/store/problems";
import type { SyncRun } from "./sync-run";

// An outage fails a connection's updates, deliveries and polls alike, so they share one problem. It opens when
// any of them has failed for long, says which are failing, and closes when none is.

/** A failure that lasts less than this shows on the connection, but raises no problem and sends no mail. */
const SILENCE_MS = 2 * 60_000;

/** Call it once the failure is saved. `since` is when this kind of call began to fail. */
export async function raiseIfSilent(tx: Database, run: SyncRun, since: Date): Promise<void> {
  if (run.runtime.now().getTime() - since.getTime() >= SILENCE_MS) await review(tx, run, { mayOpen: true });
}

/** Call it once a success that ends a failure is saved. */
export function reviewSilence(tx: Database, run: SyncRun): Promise<void> {
  return review(tx, run, { mayOpen: false });
}

async function review(tx: Database, run: SyncRun, { mayOpen }: { mayOpen: boolean }): Promise<void> {
  const now = run.runtime.now();
  const about = (aspect: string) => problemOf(run.connection, "silent-connection", aspect);
  const problem = about("updates");
  // Earlier releases opened one for each kind of call.
  const earlier = [about("bookings").subject, about("deliveries").subject];
  await closeSubjects(tx, { propertyId: problem.propertyId, kind: problem.kind, subjects: earlier }, now);

  const message = await describeSilence(tx, run);
  if (!message) await closeProblem(tx, problem, now);
  else if (mayOpen || (await isOpen(tx, problem)))
    await raiseProblem(tx, { ...problem, message, urgent: true }, now);
}

/** Null where nothing is failing. */
async function describeSilence(tx: Database, { connection, state }: SyncRun): Promise<Message | null> {
  const { connectionId, dueAt, error, failingSince, key } = deliveries;
  const [undelivered] = await tx
    .select({ error })
    .from(deliveries)
    .where(and(eq(connectionId, connection.id), isNotNull(dueAt), isNotNull(error)))
    .orderBy(failingSince, key)
    .limit(1);
  const sendError = state.lastError ?? undelivered?.error;
  const causes = uniqBy(compact([sendError, state.pollError]), inEnglish);
  if (causes.length === 0) return null;
  const aspect = !sendError ? "bookings" : state.pollError ? "both" : "updates";
  return msg("problem.silent", { connection: connection.name, aspect, why: sentences(causes) });
}
