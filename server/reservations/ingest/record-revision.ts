import { eq } from "drizzle-orm";
import { sameValue } from "@/domain/fields";
import { comparableTo } from "@/domain/reservations/keep-profiles";
import { compareRevisions, type ReceivedRevision, statusOf } from "@/domain/reservations/reservation";
import { type Revision, withoutGuest } from "@/domain/reservations/revision";
import { inBatches, only } from "@/server/db/database";
import { reservations } from "@/server/db/schema/reservations";
import { markConnection } from "@/server/store/mark-dirty";
import { queueMail } from "@/server/store/queue-mail";
import type { RoomNights } from "@/server/store/recount";
import { type Booking, loadBookings, saveBookings, type Unsaved } from "@/server/store/reservations/booking";
import type { BookingContext } from "@/server/store/reservations/booking-context";
import { loadKnown, sourceOf } from "@/server/store/reservations/find-known";
import { mergeBookings } from "@/server/store/reservations/merge-bookings";
import { closeDoubtsWithin, type Doubt, raiseDoubts } from "@/server/store/reservations/possible-duplicates";
import {
  type Reservation,
  type RevisionRow,
  selectReservations,
} from "@/server/store/reservations/reservation-rows";
import {
  finishSettling,
  nightsOf,
  type Settlement,
  settle,
} from "@/server/store/reservations/settle-reservation";
import { identifyBookings } from "./identify-bookings";

/** The channel's message that a revision came in, or the person who made it. */
type RevisionSource = Partial<Pick<RevisionRow, "messageId" | "author" | "override">>;
type Options = RevisionSource & { blockId?: string; overlapping?: boolean };
type Recorded = Pick<Reservation, "id" | "erasedAt"> & { revision: Revision; added: boolean };

/** What has been decided in memory, and is still to be written. */
interface Batch extends Required<Unsaved> {
  settlements: Settlement[];
  /** The new bookings that people are mailed about. */
  news: string[];
  /** Where the channel's count may have moved without a new revision. */
  unsure: RoomNights[];
  doubts: Doubt[];
  /** Merged records that their channel has brought back. */
  revived: { id: string; externalId: string; mergedInto: string }[];
}

/**
 * Adds each revision to its reservation, which it makes if need be. They are applied one after another in
 * memory, so a thousand take as many statements as one.
 */
export async function recordRevisions(
  context: BookingContext,
  received: ReceivedRevision[],
  { blockId, overlapping, ...source }: Options,
): Promise<Recorded[]> {
  const recorded: Recorded[] = [];
  await inBatches(received, async (some) => {
    const { tx, catalog, connection, now } = context;
    const stated = some.map(({ revision }) => revision);
    const { bookings, unsaved, amended, adopts, merges, doubts } = await identifyBookings(
      context,
      stated,
      blockId,
    );
    const batch = { ...emptyBatch(), bookings: new Set(unsaved), amended: new Set(amended), doubts };
    for (const incoming of some) {
      const { revision } = incoming;
      const booking = bookings.get(revision.externalId) as Booking;
      const added = add(context, batch, booking, incoming, source, overlapping);
      recorded.push({ id: booking.row.id, erasedAt: booking.row.erasedAt, revision, added });
    }
    await mergeBookings(context, merges, null, () => write(context, batch));
    if (adopts && connection) await closeDoubtsWithin(tx, catalog.property.id, connection.id, now);
  });
  return recorded;
}

export async function recordRevision(context: BookingContext, incoming: ReceivedRevision, options: Options) {
  return only(await recordRevisions(context, [incoming], options));
}

/** For a reservation that is known by its id. */
export async function addRevision(
  context: BookingContext,
  id: string,
  incoming: ReceivedRevision,
  source: RevisionSource,
): Promise<void> {
  const { tx, catalog } = context;
  const rows = await selectReservations(tx, { ids: [id], propertyId: catalog.property.id });
  const batch = emptyBatch();
  add(context, batch, only(await loadBookings(tx, rows)), incoming, source);
  await write(context, batch);
}

function emptyBatch(): Batch {
  return {
    bookings: new Set(),
    added: [],
    amended: new Set(),
    settlements: [],
    news: [],
    unsure: [],
    doubts: [],
    revived: [],
  };
}

async function write(context: BookingContext, batch: Batch): Promise<void> {
  const { tx, catalog, connection } = context;
  await saveBookings(tx, batch);
  await finishSettling(context, batch.settlements);
  for (const { mergedInto, ...twin } of batch.revived)
    for (const other of await loadKnown(tx, catalog, eq(reservations.id, mergedInto)))
      batch.doubts.push([other, { ...twin, connection: sourceOf(context) }]);
  await raiseDoubts(tx, catalog.property.id, batch.doubts, context.now);
  if (!connection) return;
  await queueMail(tx, catalog.property.id, "bookings", batch.news);
  await markConnection(
    tx,
    connection.id,
    batch.unsure.map((mark) => ({ ...mark, forget: "availability" })),
  );
}

/** A duplicate adds nothing, and an erased guest does not come back. True if it was added. */
function add(
  context: BookingContext,
  batch: Batch,
  booking: Booking,
  incoming: ReceivedRevision,
  source: RevisionSource,
  overlapping = false,
): boolean {
  const { id: reservationId, erasedAt } = booking.row;
  // As it will come back from the database, so that the two compare equal.
  const revision: Revision = JSON.parse(
    JSON.stringify(erasedAt ? withoutGuest(incoming.revision) : incoming.revision),
  );
  dateUndated(batch, booking, revision);
  const known = booking.revisions.toSorted((a, b) => compareRevisions(b, a));
  const [latest] = known;
  if (revision.partial && latest && !latest.revision.partial) return false;

  // Card data comes with the first delivery only.
  const repeats = (other: ReceivedRevision) =>
    sameValue(other.revision, {
      ...comparableTo(other.revision, revision),
      card: revision.card ?? other.revision.card,
    });
  const isNewest = !latest || compareRevisions({ ...incoming, revision }, latest) > 0;
  // An earlier state that comes again as the newest is no duplicate: the guest has changed back.
  const original = (isNewest ? known.slice(0, 1) : known).find(repeats);

  if (!original) {
    const row = { reservationId, ...source, receipt: incoming.receipt, revision, receivedAt: context.now };
    booking.revisions.unshift(row);
    if (statusOf(revision) === "confirmed") unmerge(context, batch, booking);
    batch.added.push(row);
    batch.bookings.add(booking);
    batch.settlements.push(settle(context, booking, revision.stays));
    if (!latest && !revision.partial && revision.kind !== "cancelled") batch.news.push(reservationId);
    return true;
  }
  if (!isNewest) return false;

  // The revision takes the repeat's place in the order of receipt. A message that arrived between the two,
  // and is replayed later, then cannot outrank it.
  original.receipt = incoming.receipt;
  batch.amended.add(original);
  // The guest may have changed and changed back unseen, moving the channel's count both times.
  if (!revision.partial && !overlapping)
    batch.unsure.push(...nightsOf(revision.stays.map((stay) => ({ ...stay, ...context.place(stay) }))));
  return false;
}

/** A merged record counts again once it is reinstated, or its channel is reconnected and tells of it. */
function unmerge(context: BookingContext, batch: Batch, booking: Booking): void {
  const { id, externalId, mergedInto } = booking.row;
  if (!mergedInto) return;
  booking.row = { ...booking.row, mergedInto: null };
  if (context.connection) batch.revived.push({ id, externalId, mergedInto });
}

/**
 * Some channels date only some of a booking's messages. An undated change cannot be older than the booking
 * or than what arrived before it, so it is given the latest date known. The order of receipt then decides
 * between equal dates.
 */
function dateUndated(batch: Batch, { revisions: known }: Booking, revision: Revision): void {
  const isUndatedChange = ({ sequence, kind, partial }: Revision) =>
    sequence === null && kind !== "new" && !partial;
  const dated = known.flatMap((other) => (other.revision.partial ? [] : (other.revision.sequence ?? [])));
  if (isUndatedChange(revision) && dated.length > 0) revision.sequence = Math.max(...dated);
  if (revision.kind !== "new" || revision.partial || revision.sequence === null) return;
  for (const other of known.filter((row) => isUndatedChange(row.revision))) {
    other.revision.sequence = revision.sequence;
    batch.amended.add(other);
  }
}
