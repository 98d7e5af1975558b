import { and, eq, inArray } from "drizzle-orm";
import { overlap, rangeOfStay } from "@/domain/night";
import type { Revision } from "@/domain/reservations/revision";
import type { Database } from "@/server/db/database";
import { connections } from "@/server/db/schema/connections";
import { reservations } from "@/server/db/schema/reservations";
import { wordsOf } from "./search-words";

export type Source = { id: string; channel: string; name: string };

export function loadSources(db: Database, propertyId: number): Promise<Source[]> {
  const { id, channel, name } = connections;
  return db
    .select({ id, channel, name })
    .from(connections)
    .where(eq(connections.propertyId, propertyId))
    .orderBy(connections.position);
}

export const channelKey = (name: string) => wordsOf(name).join("");

/** The connections that a file's "Booking.com" or "booking-com" may mean. */
export function sourcesNamed(sources: Source[], channel: string | null): Source[] {
  const key = channel && channelKey(channel);
  return sources.filter((source) => key === channelKey(source.name) || key === channelKey(source.channel));
}

/** Whether an imported booking and a channel's, which share a reference, are one. */
export function isSameBooking(
  sources: Source[],
  imported: { channel: string | null; details: Revision },
  delivered: { connectionId: string; details: Revision },
): boolean {
  const named = sourcesNamed(sources, imported.channel);
  if (named.length) return named.some(({ id }) => id === delivered.connectionId);
  return areAlike(imported.details, delivered.details);
}

/**
 * Two systems can give the same short reference to different bookings. So two that share one count as the
 * same only if their dates overlap, their guests share a name, or the channel's has no stays to compare.
 */
export function areAlike(ours: Revision, theirs: Revision): boolean {
  const names = wordsOf(theirs.guest?.name ?? "");
  return (
    theirs.stays.length === 0 ||
    ours.stays.some((a) => theirs.stays.some((b) => overlap(rangeOfStay(a), rangeOfStay(b)))) ||
    wordsOf(ours.guest?.name ?? "").some((word) => word.length > 2 && names.includes(word))
  );
}

/** Hands an imported reservation to the channel that has now delivered it, if there is one. */
export async function adoptImported(
  tx: Database,
  propertyId: number,
  connectionId: string,
  details: Revision,
) {
  const candidates = await tx
    .select()
    .from(reservations)
    .where(
      and(
        eq(reservations.propertyId, propertyId),
        inArray(reservations.externalId, [details.externalId, ...details.references]),
        eq(reservations.origin, "import"),
      ),
    )
    // One whose file named a channel is the surer match.
    .orderBy(reservations.importedChannel);
  if (candidates.length === 0) return undefined;

  const sources = await loadSources(tx, propertyId);
  const match = candidates.find((row) =>
    isSameBooking(sources, { channel: row.importedChannel, details: row.details }, { connectionId, details }),
  );
  if (!match) return undefined;
  await tx
    .update(reservations)
    .set({ origin: "channel", connectionId, externalId: details.externalId, importedChannel: null })
    .where(eq(reservations.id, match.id));
  return match;
}
