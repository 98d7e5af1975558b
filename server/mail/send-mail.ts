import { and, eq, exists, inArray, isNull, lte, or } from "drizzle-orm";
import { memberships, users } from "@/server/db/schema/access";
import { properties } from "@/server/db/schema/catalog";
import { connections } from "@/server/db/schema/connections";
import { mailChoices, mailItems } from "@/server/db/schema/mail";
import { problems, reservations } from "@/server/db/schema/reservations";
import { deliverMail } from "@/server/deliver-mail";
import type { Runtime } from "@/server/runtime";
import { choiceOf } from "./mail-choices";
import { writeDigest } from "./write-digest";

const FIRST_RETRY_MS = 30_000;
const LONGEST_RETRY_MS = 3_600_000;

/** Sends each person what is queued for them. A failure keeps their queue, and delays nobody else's. */
export async function sendQueuedMail(runtime: Runtime, signal?: AbortSignal): Promise<void> {
  const { db, mail, now } = runtime;
  if (!mail) return void (await db.delete(mailItems));

  const queued = db
    .select()
    .from(mailItems)
    .where(and(eq(mailItems.userId, mailChoices.userId), eq(mailItems.propertyId, mailChoices.propertyId)));
  const readers = await db
    .select({ choice: mailChoices, user: users, property: properties, role: memberships.role })
    .from(mailChoices)
    .innerJoin(
      memberships,
      and(eq(memberships.userId, mailChoices.userId), eq(memberships.propertyId, mailChoices.propertyId)),
    )
    .innerJoin(users, eq(users.id, mailChoices.userId))
    .innerJoin(properties, eq(properties.id, mailChoices.propertyId))
    .where(and(exists(queued), or(isNull(mailChoices.sendAfter), lte(mailChoices.sendAfter, now()))));

  for (const { choice, user, property, role } of readers) {
    if (signal?.aborted) return;
    const items = await db
      .select({ id: mailItems.id, reservation: reservations, source: connections.name, problem: problems })
      .from(mailItems)
      .leftJoin(reservations, eq(reservations.id, mailItems.reservationId))
      .leftJoin(connections, eq(connections.id, reservations.connectionId))
      .leftJoin(problems, eq(problems.id, mailItems.problemId))
      .where(and(eq(mailItems.userId, user.id), eq(mailItems.propertyId, property.id)))
      .orderBy(mailItems.id)
      .limit(1000);
    const bookings = items.flatMap(({ reservation, source }) =>
      choice.bookings && reservation ? [{ reservation, source }] : [],
    );
    const open = items.flatMap(({ problem }) =>
      choice.problems && problem && !problem.closedAt ? [problem.message] : [],
    );

    try {
      if (bookings.length + open.length > 0) {
        await deliverMail(mail, {
          to: { name: user.name, address: user.email },
          ...writeDigest(runtime.url, { property, role, bookings, problems: open }),
        });
      }
    } catch (err) {
      runtime.log.warn({ err }, "A mail could not be sent, and will be tried again");
      const wait = Math.min(LONGEST_RETRY_MS, FIRST_RETRY_MS * 2 ** choice.failures);
      await db
        .update(mailChoices)
        .set({ failures: choice.failures + 1, sendAfter: new Date(now().getTime() + wait) })
        .where(choiceOf(choice));
      continue;
    }
    await db.delete(mailItems).where(
      inArray(
        mailItems.id,
        items.map(({ id }) => id),
      ),
    );
    if (choice.failures)
      await db.update(mailChoices).set({ failures: 0, sendAfter: null }).where(choiceOf(choice));
  }
}
