import { eq } from "drizzle-orm";
import type { z } from "zod";
import { referenceInput } from "@/domain/input";
import type { Caller } from "@/server/access/caller";
import { findOpenBlock } from "@/server/blocks/pick-up";
import { reservations } from "@/server/db/schema/reservations";
import { loadStays } from "@/server/store/reservations/reservation-rows";
import { settleReservations } from "@/server/store/reservations/settle-reservation";
import { inReservationAsRead } from "../find-reservation";
import { editReservation } from "./edit-reservation";
import { setPickUp } from "./set-pick-up";

export const setReservationBlockInput = inReservationAsRead.extend({ block: referenceInput.nullable() });

/** For a member of the group who booked on a channel, or without naming the group. Null takes it out again. */
export function setReservationBlock(caller: Caller, input: z.output<typeof setReservationBlockInput>) {
  return editReservation(caller, input, async (context, { id, propertyId, blockId }) => {
    const block = input.block === null ? null : await findOpenBlock(context.tx, propertyId, input.block);
    await context.tx
      .update(reservations)
      .set({ blockId: block?.id ?? null })
      .where(eq(reservations.id, id));
    if (block?.id !== blockId)
      for (const stay of await loadStays(context.tx, id)) await setPickUp(context, stay, null);
    await settleReservations(context, [id]);
  });
}
