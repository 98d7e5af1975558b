import { and, eq } from "drizzle-orm";
import type { z } from "zod";
import { serialInput } from "@/domain/input";
import { msg } from "@/domain/message";
import { Refusal } from "@/domain/refusal";
import type { Caller } from "@/server/access/caller";
import { reservationNotes } from "@/server/db/schema/reservations";
import { announce } from "@/server/events";
import { inReservation } from "../find-reservation";
import { editReservation, refuseIfErased, remarkInput } from "./edit-reservation";

export const addNoteInput = inReservation.extend({ text: remarkInput });

export function addNote(caller: Caller, input: z.output<typeof addNoteInput>) {
  return editReservation(caller, input, async ({ tx, catalog, now }, reservation) => {
    refuseIfErased(reservation, "text");
    await tx
      .insert(reservationNotes)
      .values({ reservationId: input.id, author: caller.user.name, text: input.text, createdAt: now });
    await announce(tx, { propertyId: catalog.property.id, topic: "reservations" });
  });
}

export const inNote = inReservation.extend({ note: serialInput });

export function deleteNote(caller: Caller, input: z.output<typeof inNote>) {
  return editReservation(caller, input, async ({ tx, catalog }) => {
    const { id, reservationId } = reservationNotes;
    const deleted = await tx
      .delete(reservationNotes)
      .where(and(eq(id, input.note), eq(reservationId, input.id)))
      .returning({ id });
    if (deleted.length === 0) throw new Refusal(msg("booking.noNote", { note: input.note }), "not-found");
    await announce(tx, { propertyId: catalog.property.id, topic: "reservations" });
  });
}
