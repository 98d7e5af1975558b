import { and, eq, gte, inArray, or } from "drizzle-orm";
import { groupBy, memoize } from "es-toolkit";
import { msg, sentences, type Words } from "@/domain/message";
import {
  addDays,
  daysBetween,
  includesNight,
  joinRanges,
  type Night,
  type NightRange,
  nightsIn,
  rangeOfStay,
  rangesOf,
  todayIn,
} from "@/domain/night";
import { bareRevision, type Revision, type Stay } from "@/domain/reservations/revision";
import type { RoomSnapshot } from "@/server/channels/contract/reservations";
import { reservations, revisions } from "@/server/db/schema/reservations";
import type { Connection } from "@/server/store/connection-rows";
import { problemOf } from "@/server/store/connection-rows";
import { closeProblem, raiseProblem } from "@/server/store/problems";
import type { BookingContext } from "@/server/store/reservations/booking-context";

interface Snapshot {
  rooms: RoomSnapshot[];
  stated: Revision[];
  /** The message's place in the order of receipt. */
  receipt: number;
}

/**
 * Turns a list of all that a channel holds into the revisions that it implies. A booking that has gone
 * is cancelled, unless its stay has begun, or its room's list is faulty or empty.
 */
export async function compareSnapshot(
  context: BookingContext,
  connection: Connection,
  snapshot: Snapshot,
): Promise<Revision[]> {
  const { rooms, stated } = snapshot;
  const today = todayIn(context.catalog.property.timezone, context.now);
  const known = await loadKnown(context, connection, snapshot, today);
  // A replay must not undo what later lists have said.
  if (!known) return [];
  const live = known.filter(({ kind }) => kind !== "cancelled");
  const knownStays = live.flatMap(({ stays }) => stays);
  const trusted = ({ room }: Stay) =>
    rooms.some(({ channelRoom, fault, empty }) => channelRoom === room && !fault && !empty);
  await reviewRooms(
    context,
    connection,
    rooms,
    knownStays.filter(({ checkIn }) => checkIn >= today),
  );

  const soldBefore = memoize((room: string | null) =>
    joinRanges(knownStays.filter((stay) => stay.room === room).map(rangeOfStay)),
  );
  const soldNights = (stay: Stay) => {
    const longest = rooms.find(({ channelRoom }) => channelRoom === stay.room)?.longestStay;
    const told = connection.fetchedClosures[stay.room ?? ""] ?? [];
    return soldNightsOf(stay, told, soldBefore(stay.room), today, longest);
  };
  const entries = stated
    .map((entry) => (entry.mayBeBlock ? { ...entry, stays: entry.stays.flatMap(soldNights) } : entry))
    .filter(({ stays }) => stays.length > 0);
  const listed = new Set(entries.map(({ externalId }) => externalId));
  const gone = new Set(live.filter(({ externalId }) => !listed.has(externalId)));
  const byId = new Map(known.map((old) => [old.externalId, old]));
  const goneOfSeries = groupBy([...gone], seriesOf);
  const goneBlocks = [...gone].filter(({ mayBeBlock }) => mayBeBlock);
  const changes = entries.flatMap((entry): Revision[] => {
    const old =
      byId.get(entry.externalId) ??
      goneOfSeries[seriesOf(entry)]?.find((other) => isSameTime(other, entry) && gone.has(other)) ??
      goneBlocks.find((other) => isSameBlock(other, entry, today) && gone.has(other));
    if (!old) return entry.stays.some(({ checkOut }) => checkOut > today) ? [entry] : [];
    gone.delete(old);
    const before = old.kind === "cancelled" ? [] : old.stays;
    const unseen = before.filter(
      (stay) => !trusted(stay) && !entry.stays.some(({ room }) => room === stay.room),
    );
    const stays = [...entry.stays.map((stay) => withNightsSlept(stay, before, today)), ...unseen];
    return keyOf(stays) === keyOf(before)
      ? []
      : [{ ...entry, externalId: old.externalId, kind: "modified", stays }];
  });
  const cancelled = [...gone].filter(({ stays }) =>
    stays.every((stay) => trusted(stay) && stay.checkIn >= today),
  );
  // Cancellations go first, so that a room that passes from one guest to another never looks overbooked.
  return [
    ...cancelled.map(({ externalId }) =>
      bareRevision({ externalId, kind: "cancelled" as const, sequence: null }),
    ),
    ...changes,
  ];
}

/** The bookings that the snapshot may concern, earliest first. Null if it, or a later one, was applied. */
async function loadKnown(
  { tx }: BookingContext,
  connection: Connection,
  { stated, receipt }: Snapshot,
  today: Night,
) {
  const own = eq(reservations.connectionId, connection.id);
  const [later] = await tx
    .select({ id: revisions.id })
    .from(revisions)
    .innerJoin(reservations, eq(reservations.id, revisions.reservationId))
    .where(and(own, gte(revisions.messageId, receipt)))
    .limit(1);
  if (later) return null;
  const named = inArray(
    reservations.externalId,
    stated.map(({ externalId }) => externalId),
  );
  const rows = await tx
    .select({ externalId: reservations.externalId, details: reservations.details })
    .from(reservations)
    .where(and(own, or(named, gte(reservations.checkOut, today))))
    .orderBy(reservations.checkIn);
  return rows.map(({ externalId, details }): Revision => ({ ...details, externalId }));
}

const keyOf = (stays: Stay[]) =>
  stays
    .map(({ room, checkIn, checkOut }) => [room, checkIn, checkOut])
    .sort()
    .join();

/**
 * For an entry that may be a booking or only a closure, keeps the nights that count as sold: those that the
 * channel had already sold, and new ones that we did not tell it to close. If our own closure were counted
 * as a booking when the channel lists it back, the night would stay closed for ever.
 */
function soldNightsOf(
  stay: Stay,
  told: NightRange[],
  own: NightRange[],
  today: Night,
  longest = Number.POSITIVE_INFINITY,
): Stay[] {
  const within = (ranges: NightRange[], night: Night) => ranges.some((range) => includesNight(range, night));
  const nights = nightsIn(rangeOfStay(stay));
  const isFresh = (night: Night) => night >= today && !within(own, night) && !within(told, night);
  const sold = rangesOf(nights.filter(isFresh)).filter(({ from, to }) => daysBetween(from, to) < longest);
  return rangesOf(nights.filter((night) => within(own, night) || within(sold, night))).map(
    ({ from, to }) => ({
      ...stay,
      checkIn: from,
      checkOut: addDays(to, 1),
    }),
  );
}

/** With a prefix, since it is the key of a plain object and a feed may call an entry "constructor". */
const seriesOf = ({ seriesId, externalId }: Revision) => `series ${seriesId ?? externalId}`;

const overlap = (a: Stay, b: Stay) => a.checkIn < b.checkOut && b.checkIn < a.checkOut;

/**
 * Whether these are the same occurrence of an entry. An entry's id changes when it starts or stops
 * repeating, so occurrences are matched by their series and their nights.
 */
function isSameTime(old: Revision, entry: Revision): boolean {
  return (
    seriesOf(old) === seriesOf(entry) &&
    old.stays.some((a) => entry.stays.some((b) => a.room === b.room && overlap(a, b)))
  );
}

/**
 * Whether these are the same closure. A site that always closes the next few days may give that entry a new
 * id each day, and a one-night entry for today does not even overlap yesterday's.
 */
function isSameBlock(old: Revision, entry: Revision, today: Night): boolean {
  const lengthOf = ({ checkIn, checkOut }: Stay) => daysBetween(checkIn, checkOut);
  const follows = (a: Stay, b: Stay) =>
    overlap(a, b) || (a.checkOut === today && b.checkIn === today && lengthOf(a) === lengthOf(b));
  return (
    Boolean(old.mayBeBlock && entry.mayBeBlock) &&
    old.stays.some((a) => entry.stays.some((b) => a.room === b.room && follows(a, b)))
  );
}

/** A list that shows no past nights cuts the start off a stay that is under way. This puts it back. */
function withNightsSlept(stay: Stay, before: Stay[], today: Night): Stay {
  const old = before.find(({ room, checkOut }) => room === stay.room && checkOut === stay.checkOut);
  return old && old.checkIn < stay.checkIn && stay.checkIn === today
    ? { ...stay, checkIn: old.checkIn }
    : stay;
}

/** One problem for the connection, however many polls meet it, which closes with its cause. */
async function reviewRooms(
  { tx, now }: BookingContext,
  connection: Connection,
  rooms: RoomSnapshot[],
  toCome: Stay[],
) {
  const faults = rooms.flatMap(({ channelRoom, fault, empty }): Words[] => {
    if (fault) return [fault];
    if (!empty || !toCome.some(({ room }) => room === channelRoom)) return [];
    return [msg("problem.emptyFeed", { channelRoom })];
  });
  const key = problemOf(connection, "silent-connection", "snapshot");
  if (faults.length === 0) return closeProblem(tx, key, now);
  const message = msg("problem.unreadFeed", { connection: connection.name, faults: sentences(faults) });
  await raiseProblem(tx, { ...key, message, urgent: true }, now);
}
