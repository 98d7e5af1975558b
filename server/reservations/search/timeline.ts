import { eq } from "drizzle-orm";
import { asMessage, listParam, msg } from "@/domain/message";
import { describeReasons, inEnglish } from "@/domain/render-message";
import {
  compareRevisions,
  foldRevisions,
  type Override,
  type ReservationState,
  type TimelineEvent,
} from "@/domain/reservations/reservation";
import { hasOwnCodes, type Revision, withoutGuest } from "@/domain/reservations/revision";
import {
  changesBetween,
  type Difference,
  type StayNamer,
  stayFactLabel,
} from "@/domain/reservations/revision-changes";
import { may } from "@/domain/roles";
import { stayMoves } from "@/server/db/schema/reservations";
import { loadMappings } from "@/server/store/connection-rows";
import { channelPlacer, ownPlacer } from "@/server/store/reservations/place-stays";
import { loadRevisions, type Reservation } from "@/server/store/reservations/reservation-rows";
import type { Reader } from "./filter-reservations";

interface Entry {
  event: TimelineEvent;
  at: string;
  /** A person or a channel. */
  by: string | null;
  changes: Difference[];
  override: Override | null;
  messageId: number | null;
}

/** What happened to a reservation, newest first. Revisions stand in the channel's order, not that of receipt. */
export async function loadTimeline(reader: Reader, reservation: Reservation) {
  const { db, catalog, role, sources } = reader;
  const { id, connectionId, erasedAt, mergedInto, cancelledAt } = reservation;
  const [stored, moves, mappings] = await Promise.all([
    loadRevisions(db, id),
    db.select().from(stayMoves).where(eq(stayMoves.reservationId, id)).orderBy(stayMoves.id),
    connectionId ? loadMappings(db, connectionId) : [],
  ]);
  const seesGuests = may(role, "see-guests");
  const visible = (override: Override | null) =>
    override && { ...override, why: seesGuests ? override.why : null };
  const roomName = (roomTypeId: number | null) =>
    catalog.roomTypes.find((type) => type.id === roomTypeId)?.name;
  const nameOf: StayNamer = (stay, revision) => {
    const isChannels = connectionId && !hasOwnCodes(revision);
    const place = (isChannels ? channelPlacer(catalog, mappings) : ownPlacer(catalog))(stay);
    const roomRate = catalog.roomRates.find((rate) => rate.id === place.roomRateId);
    const room = roomName(place.roomTypeId) ?? stay.room ?? msg("revision.unnamedRoom");
    return roomRate?.name ?? (stay.rate ? listParam([room, stay.rate], "comma") : room);
  };

  const newestFirst = stored
    .filter(({ revision }) => !revision.supplement)
    .map((row) => ({ ...row, revision: seesGuests ? row.revision : withoutGuest(row.revision) }))
    .sort((a, b) => compareRevisions(b, a));
  const stateAt = (index: number): ReservationState | undefined => {
    const [latest, ...older] = newestFirst.slice(index);
    return latest && foldRevisions([latest, ...older]);
  };
  const entries = newestFirst.map((row, index): Entry => {
    const [is, was] = [stateAt(index), stateAt(index + 1)];
    return {
      event: eventOf(row.revision, was),
      at: row.receivedAt.toISOString(),
      by: row.author ?? sources.find((source) => source.id === connectionId)?.name ?? null,
      changes: is && was ? changesBetween(was, is, nameOf) : [],
      override: visible(row.override),
      messageId: seesGuests ? row.messageId : null,
    };
  });

  const insert = (event: TimelineEvent, when: Date, more: Partial<Entry> = {}) => {
    const at = when.toISOString();
    const next = entries.findIndex((entry) => entry.at <= at);
    const entry = { event, at, by: null, changes: [], override: null, messageId: null, ...more };
    entries.splice(next < 0 ? entries.length : next, 0, entry);
  };
  for (const move of moves) {
    const what = stayFactLabel("roomType", move.position, reservation.details.stays.length);
    const [before = null, after = null] = [move.fromRoomTypeId, move.toRoomTypeId].map(roomName);
    const changes = [{ what, before, after }];
    insert("moved", move.createdAt, { by: move.author, changes, override: visible(move.override) });
  }
  for (const { revision, receivedAt, author } of stored)
    if (revision.supplement) insert("supplemented", receivedAt, { by: author });
  if (mergedInto) insert("merged", cancelledAt ?? reservation.updatedAt);
  if (erasedAt) insert("erased", erasedAt);
  return entries.map(({ changes, override, ...entry }) => ({
    ...entry,
    changes: changes.map(describeDifference),
    override: override && { why: override.why, ...describeReasons(override.reasons) },
  }));
}

function describeDifference({ what, before, after }: Difference) {
  const messages = {
    what,
    before: before === null ? null : asMessage(before),
    after: after === null ? null : asMessage(after),
  };
  return {
    what: inEnglish(what),
    before: messages.before && inEnglish(messages.before),
    after: messages.after && inEnglish(messages.after),
    messages,
  };
}

function eventOf(
  { kind, imported, partial, byHand }: Revision,
  was: ReservationState | undefined,
): TimelineEvent {
  if (!was && imported && !byHand) return "imported";
  if (kind === "cancelled" || kind === "no-show") return was?.status === kind ? "changed" : kind;
  if (!was) return "booked";
  if (was.details.imported ? !imported : was.details.partial && !partial) return "delivered";
  return was.status === "confirmed" ? "changed" : "reinstated";
}
