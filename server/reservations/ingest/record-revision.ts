import { eq } from "drizzle-orm";
import { sameValue } from "@/domain/fields";
import { compareRevisions, type ReceivedRevision } from "@/domain/reservations/reservation";
import { type Revision, withoutGuest } from "@/domain/reservations/revision";
import { only } from "@/server/db/database";
import { revisions } from "@/server/db/schema/reservations";
import { markConnection } from "@/server/store/mark-dirty";
import { queueMail } from "@/server/store/queue-mail";
import type { BookingContext } from "@/server/store/reservations/booking-context";
import { adoptImported } from "@/server/store/reservations/match-imported";
import {
  insertReservation,
  insertRevision,
  loadRevisions,
  type Reservation,
  selectByReference,
} from "@/server/store/reservations/reservation-rows";
import { nightsOf, settleReservation, summaryOf } from "@/server/store/reservations/settle-reservation";

/** The channel's message that a revision came in, or the person who made it. */
type RevisionSource = Pick<typeof revisions.$inferInsert, "messageId" | "author" | "override">;
type Recorded = Pick<Reservation, "id" | "erasedAt">;

/** Adds a revision to its reservation, which it makes if need be. */
export async function recordRevision(
  context: BookingContext,
  incoming: ReceivedRevision,
  { blockId, overlapping, ...source }: RevisionSource & { blockId?: string; overlapping?: boolean },
) {
  const { id, erasedAt } = await findOrCreate(context, incoming.revision, blockId);
  const added = await addRevision(context, { id, erasedAt }, incoming, source, overlapping);
  return { id, erasedAt, added };
}

/** A duplicate adds nothing, and an erased guest does not come back. True if it was added. */
export async function addRevision(
  context: BookingContext,
  { id: reservationId, erasedAt }: Recorded,
  incoming: ReceivedRevision,
  source: RevisionSource,
  overlapping = false,
): Promise<boolean> {
  const { tx, connection, now } = context;
  // As it will come back from the database, so that the two compare equal.
  const revision: Revision = JSON.parse(
    JSON.stringify(erasedAt ? withoutGuest(incoming.revision) : incoming.revision),
  );
  const known = await loadRevisions(tx, reservationId);
  await dateUndated(context, revision, known);
  known.sort((a, b) => compareRevisions(b, a));
  const [latest] = known;
  if (revision.partial && latest && !latest.revision.partial) return false;

  // Card data comes with the first delivery only.
  const repeats = (other: ReceivedRevision) =>
    sameValue(other.revision, { ...revision, card: revision.card ?? other.revision.card });
  const isNewest = !latest || compareRevisions({ ...incoming, revision }, latest) > 0;
  // An earlier state that comes again as the newest is no duplicate: the guest has changed back.
  const original = (isNewest ? known.slice(0, 1) : known).find(repeats);

  if (!original) {
    await insertRevision(tx, {
      reservationId,
      ...source,
      receipt: incoming.receipt,
      revision,
      receivedAt: now,
    });
    await settleReservation(context, reservationId, revision.stays);
    const isNews = connection && !latest && !revision.partial && revision.kind !== "cancelled";
    if (isNews) await queueMail(tx, context.catalog.property.id, { reservationId });
    return true;
  }

  // The revision takes the repeat's place in the order of receipt. A message that arrived between the two,
  // and is replayed later, then cannot outrank it.
  if (isNewest)
    await tx.update(revisions).set({ receipt: incoming.receipt }).where(eq(revisions.id, original.id));
  if (connection && isNewest && !revision.partial && !overlapping) {
    // The guest may have changed and changed back unseen, moving the channel's count both times.
    const nights = nightsOf(revision.stays.map((stay) => ({ ...stay, ...context.place(stay) })));
    await markConnection(
      tx,
      connection.id,
      nights.map((mark) => ({ ...mark, forget: "availability" })),
    );
  }
  return false;
}

/**
 * Some channels date only some of a booking's messages. An undated change cannot be older than the booking
 * or than what arrived before it, so it is given the latest date known. The order of receipt then decides
 * between equal dates.
 */
async function dateUndated(
  { tx }: BookingContext,
  revision: Revision,
  known: (typeof revisions.$inferSelect)[],
) {
  const isUndatedChange = ({ sequence, kind, partial }: Revision) =>
    sequence === null && kind !== "new" && !partial;
  const dated = known.flatMap((other) => (other.revision.partial ? [] : (other.revision.sequence ?? [])));
  if (isUndatedChange(revision) && dated.length > 0) revision.sequence = Math.max(...dated);
  if (revision.kind !== "new" || revision.partial || revision.sequence === null) return;
  for (const other of known.filter((row) => isUndatedChange(row.revision))) {
    other.revision.sequence = revision.sequence;
    await tx.update(revisions).set({ revision: other.revision }).where(eq(revisions.id, other.id));
  }
}

async function findOrCreate(
  { tx, catalog, connection, now }: BookingContext,
  revision: Revision,
  blockId?: string,
): Promise<Recorded> {
  const identity = {
    propertyId: catalog.property.id,
    connectionId: connection?.id ?? null,
    externalId: revision.externalId,
  };
  const own = (await selectByReference(tx, identity)).find(({ connectionId, origin }) =>
    connection ? connectionId === connection.id : origin === "manual",
  );
  const found =
    own ?? (connection && (await adoptImported(tx, identity.propertyId, connection.id, revision)));
  if (found) return found;
  const row = {
    ...identity,
    blockId,
    origin: connection ? ("channel" as const) : ("manual" as const),
    status: "confirmed" as const,
    bookedAt: now,
    updatedAt: now,
    ...summaryOf(revision),
  };
  return only(await insertReservation(tx, row));
}
