import type { z } from "zod";
import { reservationFilters } from "@/domain/reservations/reservation-filters";
import { inProperty } from "@/server/access/authorize";
import type { Caller } from "@/server/access/caller";
import { pageInput, pageOf } from "@/server/db/page";
import { describeReservations, readReservations } from "./describe-reservations";
import { selectReservations } from "./filter-reservations";

export const listReservationsInput = inProperty.extend({ ...reservationFilters.shape, ...pageInput });

/** The latest bookings first, unless another order is asked for. */
export function listReservations(caller: Caller, input: z.output<typeof listReservationsInput>) {
  return readReservations(caller, input.property, async (reader) => {
    const rows = await selectReservations(reader, input, { after: input.cursor, limit: input.limit + 1 });
    const { items, nextCursor } = pageOf(rows, input.limit, (row) => row.position);
    return { items: await describeReservations(reader, items), nextCursor };
  });
}
