import { eq, inArray } from "drizzle-orm";
import type { Catalog } from "@/domain/catalog";
import { rangeOfStay } from "@/domain/night";
import { guestsOf, type Stay } from "@/domain/reservations/revision";
import type { Database } from "@/server/db/database";
import { heldRooms } from "@/server/db/schema/direct";
import { finishChange } from "./finish-change";
import { recount } from "./recount";
import { ownPlacer } from "./reservations/place-stays";

// The caller holds the property's lock.

type HeldRoom = typeof heldRooms.$inferSelect;

/** Takes the rooms of stays in our own codes off sale. The caller has checked that they are free. */
export async function holdRooms(
  tx: Database,
  catalog: Catalog,
  { id: holdId, stays, until }: { id: string; stays: Stay[]; until: Date },
  now: Date,
): Promise<void> {
  const place = ownPlacer(catalog);
  const rows = stays.flatMap((stay, position) => {
    const { checkIn, checkOut } = stay;
    const { roomTypeId } = place(stay);
    const room = { holdId, position, propertyId: catalog.property.id, checkIn, checkOut, until };
    return roomTypeId === null ? [] : { ...room, roomTypeId, guests: guestsOf(stay) };
  });
  await tx.insert(heldRooms).values(rows);
  await countAgain(tx, catalog, rows, now);
}

export function loadHeldRooms(db: Database, holdId: string): Promise<HeldRoom[]> {
  return db.select().from(heldRooms).where(eq(heldRooms.holdId, holdId));
}

/** Puts the rooms back on sale, and gives them. A hold that has ended already has none. */
export async function releaseRooms(tx: Database, catalog: Catalog, holdIds: string[], now: Date) {
  const rows = await tx.delete(heldRooms).where(inArray(heldRooms.holdId, holdIds)).returning();
  if (rows.length > 0) await countAgain(tx, catalog, rows, now);
  return rows;
}

async function countAgain(tx: Database, catalog: Catalog, rows: HeldRoom[], now: Date): Promise<void> {
  const nights = rows.map((row) => ({ roomTypeId: row.roomTypeId, ...rangeOfStay(row) }));
  await recount(tx, nights);
  const recounted = nights.map(({ roomTypeId }) => roomTypeId);
  await finishChange(tx, catalog, now, { subject: "calendar", nights, recounted });
}
