import { and, eq, sql } from "drizzle-orm";
import type { z } from "zod";
import { flagInput, timeOfDayInput } from "@/domain/input";
import { timeOfDayIn } from "@/domain/wall-clock";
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
    ...(row?.morningAt && { morningAt: row.morningAt }),
    failing: (row?.failures ?? 0) > 0,
  };
}

export const setMailChoicesInput = inProperty.extend({
  bookings: flagInput,
  problems: flagInput,
  /** When the morning mail goes, at the hotel. Null stops it; absent leaves it as it is. */
  morningAt: timeOfDayInput.nullish(),
});

export async function setMailChoices(
  caller: Caller,
  { bookings, problems, morningAt, ...input }: z.output<typeof setMailChoicesInput>,
) {
  const { property, today } = await authorize(caller, input.property, "view");
  requirePerson(caller);
  // Somebody who asks in the evening for a mail at 07:00 wants tomorrow's.
  const passedOn = morningAt && morningAt <= timeOfDayIn(property.timezone, caller.now()) ? today : null;
  const morningDoneOn = sql`greatest(${mailChoices.morningDoneOn},
    case when ${mailChoices.morningAt} is null then ${passedOn}::date end)`;
  const language = caller.browserLanguage;
  await caller.db
    .insert(mailChoices)
    .values({
      userId: caller.user.id,
      propertyId: property.id,
      bookings,
      problems,
      morningAt,
      morningDoneOn: passedOn,
      language,
    })
    .onConflictDoUpdate({
      target: [mailChoices.userId, mailChoices.propertyId],
      set: { bookings, problems, morningAt, morningDoneOn, language, sendAfter: null },
    });
}
