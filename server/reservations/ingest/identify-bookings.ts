import { randomUUID } from "node:crypto";
import { msg } from "@/domain/message";
import { faultAt, Refusal } from "@/domain/refusal";
import type { Revision } from "@/domain/reservations/revision";
import { type Booking, type KnownRevision, loadBookings } from "@/server/store/reservations/booking";
import type { BookingContext } from "@/server/store/reservations/booking-context";
import {
  type KnownBooking,
  matchRevisions,
  originOf,
  sourceOf,
} from "@/server/store/reservations/find-known";
import type { Merge } from "@/server/store/reservations/merge-bookings";
import type { Doubt } from "@/server/store/reservations/possible-duplicates";
import { selectReservations } from "@/server/store/reservations/reservation-rows";
import { summaryOf } from "@/server/store/reservations/settle-reservation";

/** What is still to be written of the bookings that were identified. */
export interface Identified {
  /** By the id that the revisions give. */
  bookings: Map<string, Booking>;
  /** Made or adopted just now. */
  unsaved: Booking[];
  amended: KnownRevision[];
  adopts: boolean;
  merges: Merge[];
  doubts: Doubt[];
}

/** Finds the reservation of each revision: the sender's own, else one that came another way, else a new one. */
export async function identifyBookings(
  context: BookingContext,
  revisions: Revision[],
  blockId: string | null = null,
): Promise<Identified> {
  const { tx, catalog, connection, now } = context;
  const propertyId = catalog.property.id;
  const [origin, connectionId] = [originOf(context), connection?.id ?? null];
  const { ownIds, ...matched } = await matchRevisions(context, revisions);
  // The booking page has only just sold it, so it is no record of another booking, however alike they are.
  const newcomers = matched.newcomers.map((one) => {
    if (!one.revision.onOwnPage) return one;
    const doubts = [...(one.same ? [one.same] : []), ...one.alsoSame, ...one.doubts];
    return { ...one, same: undefined, alsoSame: [], doubts };
  });
  const adoptable = newcomers.flatMap(({ same }) => (same && !same.connection ? same.id : []));
  const ids = [...ownIds, ...adoptable];
  const rows = ids.length > 0 ? await selectReservations(tx, { ids, propertyId }) : [];
  const byId = new Map((await loadBookings(tx, rows)).map((booking) => [booking.row.id, booking]));
  const own = ownIds.flatMap((id) => byId.get(id) ?? []);
  const bookings = new Map(own.map((booking) => [booking.row.externalId, booking]));

  function create(revision: Revision): Booking {
    const identity = { id: randomUUID(), propertyId, connectionId, origin, externalId: revision.externalId };
    const state = { status: "confirmed" as const, bookedAt: now, undated: false, updatedAt: now };
    const unset = { source: null, cancelledAt: null, erasedAt: null, mergedInto: null, terms: null };
    return {
      row: { ...identity, ...state, ...unset, blockId, ...summaryOf(revision) },
      revisions: [],
      stays: [],
    };
  }

  const identified: Identified = {
    bookings,
    unsaved: [],
    amended: [],
    adopts: adoptable.length > 0,
    merges: [],
    doubts: [],
  };
  for (const { revision, same, alsoSame, doubts } of newcomers) {
    const { externalId } = revision;
    if (same && !connection)
      throw new Refusal(faultAt("externalId", msg("booking.exists", { given: same.externalId })), "conflict");
    const adopted = same && byId.get(same.id);
    if (adopted) identified.amended.push(...handOver(adopted, { origin, connectionId, externalId }));
    const booking = adopted ?? create(revision);
    bookings.set(externalId, booking);
    identified.unsaved.push(booking);

    // Another connection would deliver its own record again, so that one is merged only once it is gone.
    const others: KnownBooking[] = same && !adopted ? [same, ...alsoSame] : alsoSame;
    const twin = { id: booking.row.id, externalId, connection: sourceOf(context) };
    for (const other of others.filter((one) => !one.connection?.live))
      identified.merges.push({ stays: twin.id, goes: other.id });
    for (const other of [...others.filter((one) => one.connection?.live), ...doubts])
      identified.doubts.push([other, twin]);
  }
  return identified;
}

/** Makes one of the hotel's own bookings a channel's, and gives the revisions that this changed. */
function handOver(booking: Booking, to: Pick<Booking["row"], "origin" | "connectionId" | "externalId">) {
  const typed = booking.revisions.filter(({ revision }) => !revision.imported);
  const givesWay = { imported: true, partial: true };
  for (const row of typed) row.revision = { ...row.revision, ...givesWay, byHand: true };
  booking.row = { ...booking.row, ...to, details: { ...booking.row.details, ...givesWay } };
  return typed;
}
