import { and, eq, gt, isNotNull } from "drizzle-orm";
import { msg } from "@/domain/message";
import { DAY_MS } from "@/domain/night";
import { problems } from "@/server/db/schema/reservations";
import type { Runtime } from "@/server/runtime";
import { type Connection, problemOf } from "@/server/store/connection-rows";
import { closeProblem, raiseProblem } from "@/server/store/problems";

/** Keeps one problem open from a request with the wrong password or secret until one with the right one. */
export async function reviewSignIn({ db, now }: Runtime, connection: Connection, outcome: "right" | "wrong") {
  const key = problemOf(connection, "refused-sign-in");
  if (outcome === "right") return closeProblem(db, key, now());
  if (connection.state === "inactive") return;

  // A stranger's guesses between the channel's own requests would reopen it again and again. Only an urgent
  // problem is mailed, so it is urgent once a day at most.
  const mailedToday = and(
    eq(problems.propertyId, key.propertyId),
    eq(problems.kind, key.kind),
    eq(problems.subject, key.subject),
    eq(problems.urgent, true),
    isNotNull(problems.closedAt),
    gt(problems.openedAt, new Date(now().getTime() - DAY_MS)),
  );
  const message = msg("problem.refusedSignIn", { connection: connection.name });
  await db.transaction(async (tx) =>
    raiseProblem(tx, { ...key, message, urgent: (await tx.$count(problems, mailedToday)) === 0 }, now()),
  );
}
