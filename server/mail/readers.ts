import { and, eq, isNull, lte, or, type SQL } from "drizzle-orm";
import { memberships, users } from "@/server/db/schema/access";
import { properties } from "@/server/db/schema/catalog";
import { mailChoices } from "@/server/db/schema/mail";
import type { Runtime } from "@/server/runtime";
import { sayIn } from "@/server/wording";
import { choiceOf } from "./mail-choices";

const FIRST_RETRY_MS = 30_000;
const LONGEST_RETRY_MS = 3_600_000;

type Choice = typeof mailChoices.$inferSelect;

/** Each with the role that they have now. Those whose last mail failed are left out until it is time to retry. */
export function selectReaders({ db, now }: Runtime, wanted: SQL) {
  return db
    .select({ choice: mailChoices, user: users, property: properties, role: memberships.role })
    .from(mailChoices)
    .innerJoin(
      memberships,
      and(eq(memberships.userId, mailChoices.userId), eq(memberships.propertyId, mailChoices.propertyId)),
    )
    .innerJoin(users, eq(users.id, mailChoices.userId))
    .innerJoin(properties, eq(properties.id, mailChoices.propertyId))
    .where(and(wanted, or(isNull(mailChoices.sendAfter), lte(mailChoices.sendAfter, now()))));
}

export const sayTo = (user: typeof users.$inferSelect, choice: Choice) =>
  sayIn(user.language ?? choice.language);

export async function recordFailure({ db, now, log }: Runtime, choice: Choice, err: unknown): Promise<void> {
  log.warn({ err }, "A mail could not be sent, and will be tried again");
  const wait = Math.min(LONGEST_RETRY_MS, FIRST_RETRY_MS * 2 ** choice.failures);
  await db
    .update(mailChoices)
    .set({ failures: choice.failures + 1, sendAfter: new Date(now().getTime() + wait) })
    .where(choiceOf(choice));
}

export async function recordSuccess({ db }: Runtime, choice: Choice): Promise<void> {
  if (choice.failures)
    await db.update(mailChoices).set({ failures: 0, sendAfter: null }).where(choiceOf(choice));
}
