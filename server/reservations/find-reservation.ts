import type { z } from "zod";
import { idInput } from "@/domain/input";
import { msg } from "@/domain/message";
import { Refusal } from "@/domain/refusal";
import { inProperty } from "@/server/access/authorize";
import type { Database } from "@/server/db/database";
import { type Reservation, selectReservation } from "@/server/store/reservations/reservation-rows";

export const inReservation = inProperty.extend({ id: idInput("reservation") });
export type InReservation = z.output<typeof inReservation>;

export async function findReservation(db: Database, propertyId: number, id: string): Promise<Reservation> {
  const [found] = await selectReservation(db, { id, propertyId });
  if (!found) throw new Refusal(msg("booking.notFound", { id }), "not-found");
  return found;
}
