import type { z } from "zod";
import type { Catalog } from "@/domain/catalog";
import { idInput } from "@/domain/input";
import { msg } from "@/domain/message";
import { Refusal } from "@/domain/refusal";
import { inProperty } from "@/server/access/authorize";
import { findConnection } from "@/server/connections/find-connection";
import type { Database } from "@/server/db/database";
import { loadMappings } from "@/server/sync/setup";
import { channelPlacer, ownPlacer } from "./place-stays";
import { type Reservation, selectReservation } from "./reservation-rows";
import type { Desk } from "./settle-reservation";

export const inReservation = inProperty.extend({ id: idInput("reservation") });
export type InReservation = z.output<typeof inReservation>;

export async function findReservation(db: Database, propertyId: number, id: string): Promise<Reservation> {
  const [found] = await selectReservation(db, { id, propertyId });
  if (!found) throw new Refusal(msg("booking.notFound", { id }), "not-found");
  return found;
}

/** The desk of a connection, or with null the hotel's own. */
export async function deskFor(
  tx: Database,
  catalog: Catalog,
  connectionId: string | null,
  now: Date,
): Promise<Desk> {
  if (!connectionId) return { tx, catalog, connection: null, place: ownPlacer(catalog), now };
  const connection = await findConnection(tx, catalog.property.id, connectionId);
  return {
    tx,
    catalog,
    connection,
    place: channelPlacer(catalog, await loadMappings(tx, connectionId)),
    now,
  };
}
