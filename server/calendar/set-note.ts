import { and, between, eq } from "drizzle-orm";
import type { z } from "zod";
import { textInput } from "@/domain/input";
import { nightsIn } from "@/domain/night";
import { authorize } from "@/server/access/authorize";
import type { Caller } from "@/server/access/caller";
import { lockProperty } from "@/server/db/lock-property";
import { dateNotes } from "@/server/db/schema/calendar";
import { announce } from "@/server/events";
import { checkRange, inNights } from "./get-calendar";

/** An empty text removes the note. */
export const setNoteInput = inNights.extend({ text: textInput(200) });

export async function setNote(caller: Caller, { from, to, text, ...input }: z.output<typeof setNoteInput>) {
  const propertyId = (await authorize(caller, input.property, "edit-calendar")).property.id;
  checkRange({ from, to });
  await caller.db.transaction(async (tx) => {
    await lockProperty(tx, propertyId);
    await tx
      .delete(dateNotes)
      .where(and(eq(dateNotes.propertyId, propertyId), between(dateNotes.night, from, to)));
    if (text)
      await tx.insert(dateNotes).values(nightsIn({ from, to }).map((night) => ({ propertyId, night, text })));
    await announce(tx, { propertyId, topic: "calendar", from, to });
  });
}
