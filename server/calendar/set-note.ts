import { and, between, eq, inArray, notInArray } from "drizzle-orm";
import { z } from "zod";
import { nightInput, textInput } from "@/domain/input";
import { msg, nightParam } from "@/domain/message";
import { type NightRange, nightsIn, span } from "@/domain/night";
import { Refusal } from "@/domain/refusal";
import { authorize } from "@/server/access/authorize";
import type { Caller } from "@/server/access/caller";
import { lockProperty } from "@/server/db/lock-property";
import { dateNotes } from "@/server/db/schema/calendar";
import { announce } from "@/server/events";
import { checkRange, inNights } from "./get-calendar";

/** An empty text removes the note. */
export const setNoteInput = inNights.extend({
  text: textInput(200),
  /** The texts that the writer knows to be there. With it, any other note on these nights is a conflict. */
  seen: z.array(textInput(200)).max(2000).optional(),
  /** The nights that the note was on. Those of them that hold a `seen` text lose it. */
  movedFrom: z.strictObject({ from: nightInput, to: nightInput }).optional(),
});

export async function setNote(
  caller: Caller,
  { from, to, text, seen, movedFrom, ...input }: z.output<typeof setNoteInput>,
) {
  const propertyId = (await authorize(caller, input.property, "edit-calendar")).property.id;
  const range = { from, to };
  const touched = movedFrom ? [range, movedFrom] : [range];
  for (const nights of touched) checkRange(nights);
  const within = (nights: NightRange) =>
    and(eq(dateNotes.propertyId, propertyId), between(dateNotes.night, nights.from, nights.to));

  await caller.db.transaction(async (tx) => {
    await lockProperty(tx, propertyId);
    if (seen) {
      const [other] = await tx
        .select()
        .from(dateNotes)
        .where(and(within(range), notInArray(dateNotes.text, [text, ...seen])))
        .orderBy(dateNotes.night)
        .limit(1);
      if (other)
        throw new Refusal(
          msg("edit.otherNote", { night: nightParam(other.night), text: other.text }),
          "conflict",
        );
    }
    if (movedFrom)
      await tx.delete(dateNotes).where(and(within(movedFrom), seen && inArray(dateNotes.text, seen)));
    await tx.delete(dateNotes).where(within(range));
    if (text)
      await tx.insert(dateNotes).values(nightsIn(range).map((night) => ({ propertyId, night, text })));
    await announce(tx, { propertyId, topic: "calendar", ...(span(touched) ?? range) });
  });
}
