import type { z } from "zod";
import { idInput } from "@/domain/input";
import { msg } from "@/domain/message";
import { Refusal } from "@/domain/refusal";
import { inProperty } from "@/server/access/authorize";
import type { Database } from "@/server/db/database";
import {
  loadStays,
  type Reservation,
  selectReservations,
} from "@/server/store/reservations/reservation-rows";
import { versionInput, versionOf } from "@/server/version";

export const inReservation = inProperty.extend({ id: idInput("reservation") });
export type InReservation = z.output<typeof inReservation>;

export const inReservationAsRead = inReservation.extend({ version: versionInput });
export type InReservationAsRead = z.output<typeof inReservationAsRead>;

/** The stays are read too, since moving a channel's booking to another room type makes no revision. */
export async function reservationVersion(
  db: Database,
  { id, details, blockId }: Reservation,
): Promise<string> {
  const roomTypeIds = (await loadStays(db, id)).map(({ roomTypeId }) => roomTypeId);
  return versionOf([details, blockId, roomTypeIds]);
}

export async function findReservation(db: Database, propertyId: number, id: string): Promise<Reservation> {
  const [found] = await selectReservations(db, { ids: [id], propertyId });
  if (!found) throw new Refusal(msg("booking.notFound", { id }), "not-found");
  return found;
}
