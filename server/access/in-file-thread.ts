import { createHash } from "node:crypto";
import { MessageChannel, type MessagePort } from "node:worker_threads";
import { is } from "drizzle-orm";
import { PgTransaction } from "drizzle-orm/pg-core";
import { msg } from "@/domain/message";
import type { Progress } from "@/domain/progress";
import { Refusal } from "@/domain/refusal";
import { type Loan, lendDatabase, withBorrowedDatabase } from "@/server/db/lend-database";
import { joinQueue } from "@/server/db/lock-queues";
import { openRuntime, type Runtime } from "@/server/runtime";
import { collectingEarly } from "@/server/threads/collect-early";
import { defineTask } from "@/server/threads/task";
import { Stopped, withThread } from "@/server/threads/with-thread";
import type { InProperty } from "./authorize";
import { type Caller, languageOfCaller, type User } from "./caller";

/**
 * A request with an idempotency key is in a transaction, and keeps its connection while it waits for a thread.
 * Only the head of each of these queues gets that far, so the rest of the pool stays free.
 */
const QUEUES = 4;
const queueOf = (property: string) =>
  `files ${createHash("sha256").update(property.toLowerCase()).digest().readUInt8() % QUEUES}`;

/** The thread's own. It never connects to the database. */
let threadRuntime: Runtime | undefined;

/**
 * Makes a use case that reads or writes a file run in a thread, whole. Handing its rows back for the main
 * thread to plan and write would hold up every request for as long as the reading did.
 */
export function inFileThread<Input extends InProperty, Rest extends unknown[], Result>(
  name: string,
  useCase: (caller: Caller, input: Input, ...rest: Rest) => Promise<Result>,
) {
  const task = defineTask(name, (loan: Loan, reports: MessagePort, user: User, input: Input, rest: Rest) =>
    withBorrowedDatabase(loan, (db, now) => {
      threadRuntime ??= openRuntime();
      const report = (progress: Progress) => reports.postMessage(progress);
      return useCase({ ...threadRuntime, db, now, user, report }, input, ...rest);
    }),
  );
  const call: typeof useCase = async (caller, input, ...rest) => {
    const { db, now, threads, report } = caller;
    const user = { ...caller.user, language: languageOfCaller(caller) };
    if (is(db, PgTransaction)) joinQueue(db, queueOf(input.property));
    return withThread(threads.files, input.property, (run) => {
      const { loan, isBusy, takeBack } = lendDatabase(db, now);
      const { port1: heard, port2: reports } = new MessageChannel();
      if (report) heard.on("message", report);
      return collectingEarly(() =>
        run(task, [loan, reports, user, input, rest], { ports: [loan.port, reports], isWaiting: isBusy }),
      )
        .catch((error) => {
          if (!(error instanceof Stopped)) throw error;
          throw new Refusal(msg("file.stopped", { why: error.said }), error.kind);
        })
        .finally(() => heard.close())
        .finally(takeBack);
    });
  };
  return Object.assign(call, { task });
}
