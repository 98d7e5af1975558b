import { and, eq } from "drizzle-orm";
import type { z } from "zod";
import { flagInput } from "@/domain/input";
import { authorize, type InProperty, inProperty, requirePerson } from "@/server/access/authorize";
import type { Caller } from "@/server/access/caller";
import { mailChoices } from "@/server/db/schema/mail";

export const choiceOf = ({ userId, propertyId }: { userId: string; propertyId: number }) =>
  and(eq(mailChoices.userId, userId), eq(mailChoices.propertyId, propertyId));

export async function getMailChoices(caller: Caller, input: InProperty) {
  const { property } = await authorize(caller, input.property, "view");
  const [row] = await caller.db
    .select()
    .from(mailChoices)
    .where(choiceOf({ userId: caller.user.id, propertyId: property.id }));
  return {
    /** Whether this installation has a mail server. */
    available: caller.mail !== null,
    bookings: row?.bookings ?? false,
    problems: row?.problems ?? false,
    failing: (row?.failures ?? 0) > 0,
  };
}

export const setMailChoicesInput = inProperty.extend({ bookings: flagInput, problems: flagInput });

export async function setMailChoices(
  caller: Caller,
  { bookings, problems, ...input }: z.output<typeof setMailChoicesInput>,
) {
  const { property } = await authorize(caller, input.property, "view");
  requirePerson(caller);
  await caller.db
    .insert(mailChoices)
    .values({ userId: caller.user.id, propertyId: property.id, bookings, problems })
    .onConflictDoUpdate({
      target: [mailChoices.userId, mailChoices.propertyId],
      set: { bookings, problems, sendAfter: null },
    });
}
