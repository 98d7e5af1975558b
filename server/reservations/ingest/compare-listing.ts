import { and, eq, gt } from "drizzle-orm";
import type { Night } from "@/domain/night";
import type { Revision, Stay } from "@/domain/reservations/revision";
import type { Reading } from "@/server/channels/contract/reservations";
import type { Database } from "@/server/db/database";
import { reservations } from "@/server/db/schema/reservations";

export interface Mismatch {
  externalId: string;
  /** False where only a price differs, so that the same rooms are taken either way. */
  movesRooms: boolean;
}

/**
 * The confirmed bookings, with nights still to come, that the channel's list leaves out or states
 * differently. Those that may free or take a room come first, and then the earliest arrivals.
 */
export async function compareListing(
  db: Database,
  connectionId: string,
  { revisions, faults }: Reading,
  today: Night,
): Promise<Mismatch[]> {
  const known = await db
    .select({ externalId: reservations.externalId, details: reservations.details })
    .from(reservations)
    .where(
      and(
        eq(reservations.connectionId, connectionId),
        eq(reservations.status, "confirmed"),
        gt(reservations.checkOut, today),
      ),
    )
    .orderBy(reservations.checkIn, reservations.position);
  const listed = new Map(revisions.map((revision) => [revision.externalId, revision]));
  const describe = ({ stays }: Revision, facts: (stay: Stay) => unknown[]) =>
    stays
      .filter(({ checkOut }) => checkOut > today)
      .map((stay) => facts(stay).join())
      .sort()
      .join(" ");

  const mismatches = known.flatMap(({ externalId, details }): Mismatch[] => {
    const theirs = listed.get(externalId);
    // The booking may be in the part of the list that could not be read.
    if (!theirs) return faults.length > 0 ? [] : [{ externalId, movesRooms: true }];
    const differs = (facts: (stay: Stay) => unknown[]) =>
      describe(theirs, facts) !== describe(details, facts);
    if (differs(({ room, checkIn, checkOut }) => [room, checkIn, checkOut]))
      return [{ externalId, movesRooms: true }];
    const isPriced = theirs.stays.every(({ total }) => total !== null);
    return isPriced && differs(({ total }) => [total]) ? [{ externalId, movesRooms: false }] : [];
  });
  return mismatches.sort((a, b) => Number(b.movesRooms) - Number(a.movesRooms));
}
