import { and, eq, exists, inArray } from "drizzle-orm";
import { connections } from "@/server/db/schema/connections";
import { mailChoices, mailItems } from "@/server/db/schema/mail";
import { problems, reservations } from "@/server/db/schema/reservations";
import { deliverMail } from "@/server/deliver-mail";
import type { Runtime } from "@/server/runtime";
import { siteOf } from "@/server/store/reservations/sources";
import { recordFailure, recordSuccess, sayTo, selectReaders } from "./readers";
import { writeDigest } from "./write-digest";

/** Sends each person what is queued for them. A failure keeps their queue, and delays nobody else's. */
export async function sendQueuedMail(runtime: Runtime, signal?: AbortSignal): Promise<void> {
  const { db, mail } = runtime;
  if (!mail) return void (await db.delete(mailItems));

  const queued = db
    .select()
    .from(mailItems)
    .where(and(eq(mailItems.userId, mailChoices.userId), eq(mailItems.propertyId, mailChoices.propertyId)));
  const readers = await selectReaders(runtime, exists(queued));

  for (const { choice, user, property, role } of readers) {
    if (signal?.aborted) return;
    const items = await db
      .select({
        id: mailItems.id,
        reservation: reservations,
        connection: { channel: connections.channel, name: connections.name },
        problem: problems,
      })
      .from(mailItems)
      .leftJoin(reservations, eq(reservations.id, mailItems.reservationId))
      .leftJoin(connections, eq(connections.id, reservations.connectionId))
      .leftJoin(problems, eq(problems.id, mailItems.problemId))
      .where(and(eq(mailItems.userId, user.id), eq(mailItems.propertyId, property.id)))
      .orderBy(mailItems.id)
      .limit(1000);
    const bookings = items.flatMap(({ reservation, connection }) =>
      choice.bookings && reservation ? [{ reservation, source: siteOf(reservation, connection) }] : [],
    );
    const open = items.flatMap(({ problem }) =>
      choice.problems && problem && !problem.closedAt ? [problem.said ?? problem.message] : [],
    );

    try {
      if (bookings.length + open.length > 0) {
        await deliverMail(mail, {
          to: { name: user.name, address: user.email },
          ...writeDigest(runtime.url, sayTo(user, choice), { property, role, bookings, problems: open }),
        });
      }
    } catch (err) {
      await recordFailure(runtime, choice, err);
      continue;
    }
    await db.delete(mailItems).where(
      inArray(
        mailItems.id,
        items.map(({ id }) => id),
      ),
    );
    await recordSuccess(runtime, choice);
  }
}
