import { type Catalog, withId } from "@/domain/catalog";
import { msg } from "@/domain/message";
import { rangeOfStay, span } from "@/domain/night";
import { unitsFor, withSharers } from "@/domain/related-rooms";
import { referenceEnds } from "@/domain/reservations/references";
import { foldRevisions, statusOf } from "@/domain/reservations/reservation";
import { guestsOf, hasOwnCodes, type Revision, type Stay } from "@/domain/reservations/revision";
import { inBatches, only } from "@/server/db/database";
import { finishChange } from "../finish-change";
import { closeSubjects, type NewProblem, raiseProblems } from "../problems";
import type { NewEvent } from "../publish";
import { queueForwarding } from "../queue-deliveries";
import { type RoomNights, recount } from "../recount";
import type { RoomsMoved, TakenRoom } from "../trace-overbookings";
import { type Booking, loadBookings, saveBookings } from "./booking";
import type { BookingContext } from "./booking-context";
import { keepTerms } from "./keep-terms";
import { ownPlacer, placeAgain } from "./place-stays";
import { closeDoubtsOfEnded } from "./possible-duplicates";
import { type StayRow, selectReservations } from "./reservation-rows";
import { searchColumnsOf } from "./search-words";

/** What follows from one change of a booking. */
export interface Settlement {
  booking: Booking;
  touched: RoomNights[];
  moved: RoomsMoved;
  event: NewEvent;
}

/** Works reservations out again, after something other than a revision has changed. */
export function settleReservations(context: BookingContext, all: string[]): Promise<void> {
  const { tx, catalog } = context;
  return inBatches(all, async (ids) => {
    const rows = await selectReservations(tx, { ids, propertyId: catalog.property.id });
    // In the order in which they came, so that an overbooking is put down to the last.
    const bookings = await loadBookings(
      tx,
      rows.toSorted((a, b) => a.position - b.position),
    );
    const settlements = bookings.map((booking) => settle(context, booking));
    await saveBookings(tx, { bookings: new Set(bookings) });
    await finishSettling(context, settlements);
  });
}

/**
 * Derives a booking's row and stays from its revisions, in memory. `alsoMoved` are the stays of the revision
 * that has just arrived. Even if a newer one outranks it, the channel's count has moved on their nights.
 */
export function settle(context: BookingContext, booking: Booking, alsoMoved: Stay[] = []): Settlement {
  const { catalog, now } = context;
  const { row: old, stays: oldStays, revisions } = booking;
  const { id, externalId, connectionId } = old;
  const older = revisions.slice(1);
  const folded = foldRevisions([only(revisions), ...older]);
  const details: Revision = old.mergedInto ? { ...folded.details, kind: "cancelled" } : folded.details;
  const status = statusOf(details);

  const place = hasOwnCodes(details) ? ownPlacer(catalog) : context.place;
  const placed = placeAgain(place, details, { details: old.details, stays: oldStays }).map(
    ({ roomTypeId, roomRateId, movedTo, pickedUpAs, checkIn, checkOut, adults, children }, position) => ({
      reservationId: id,
      position,
      roomTypeId,
      roomRateId: roomRateId ?? planFromFile(catalog, booking, { roomTypeId, position }, details),
      movedTo,
      pickedUpAs,
      checkIn,
      checkOut,
      guests: guestsOf({ adults, children }),
      counted: status === "confirmed",
    }),
  );

  const cancelledAt = status === "confirmed" ? null : status === old.status ? old.cancelledAt : now;
  const kept = { source: details.source ?? old.source, undated: old.undated && details.bookedAt === null };
  booking.row = { ...old, status, cancelledAt, ...kept, updatedAt: now, ...summaryOf(details) };
  booking.stays = placed;
  booking.row.terms = keepTerms(catalog, { row: old, stays: oldStays }, booking, now);

  // The channel still counts a moved stay against the room type that it sold.
  const asSold = oldStays.flatMap(({ movedTo, position }) => (movedTo && old.details.stays[position]) || []);
  const touched = nightsOf([
    ...oldStays,
    ...placed,
    ...[...oldStays, ...placed].map((stay) => ({ ...stay, roomTypeId: stay.pickedUpAs })),
    ...[...alsoMoved, ...asSold].map((stay) => ({ ...stay, ...context.place(stay) })),
  ]);
  const before = oldStays.filter(({ counted }) => counted);
  const after = placed.filter(({ counted }) => counted);
  const tookRoom = after.some((stay) => !before.some((other) => covers(catalog, other, stay)));

  const cancels = status === "cancelled" && (old.status !== status || older.length === 0);
  const event = cancels ? "cancelled" : older.length === 0 && oldStays.length === 0 ? "created" : "changed";
  const moved = withSharers(
    catalog,
    touched.map(({ roomTypeId }) => roomTypeId),
  );
  const roomTypes = catalog.roomTypes.filter((type) => moved.includes(type.id));
  const nights = { roomTypes: roomTypes.map(({ code }) => code), ...span(touched) };
  return {
    booking,
    touched,
    moved: { id, before, after, tookRoom },
    event: { type: `reservation.${event}`, data: { id, externalId, connectionId, status, ...nights } },
  };
}

/** A calendar feed names no rate plan, but the hotel's own record of the same stay may. */
function planFromFile(
  catalog: Catalog,
  { revisions }: Booking,
  { roomTypeId, position }: Pick<StayRow, "roomTypeId" | "position">,
  details: Revision,
): number | null {
  if (details.imported || details.stays[position]?.rate !== null) return null;
  const own = revisions.flatMap(({ revision }) => (revision.imported ? revision.stays : []));
  return own.map(ownPlacer(catalog)).find((place) => place.roomTypeId === roomTypeId)?.roomRateId ?? null;
}

/** Once the bookings are saved, this brings the sold counts, the problems and the channels' marks up to date. */
export async function finishSettling(context: BookingContext, settlements: Settlement[]): Promise<void> {
  if (settlements.length === 0) return;
  const { tx, catalog, now } = context;
  const marks = settlements.flatMap(({ touched, moved: { id } }) =>
    touched.map((nights) => ({ ...nights, cause: { kind: "reservation" as const, id } })),
  );
  const bookings = [...new Set(settlements.map(({ booking }) => booking))];
  await recount(tx, marks);
  await reviewMappings(context, bookings);
  const ended = settlements.flatMap(({ booking, moved }) =>
    moved.before.length > 0 && moved.after.length === 0 ? booking : [],
  );
  await closeDoubtsOfEnded(tx, catalog.property.id, ended, now);
  await Promise.all([
    finishChange(tx, catalog, now, {
      subject: "reservations",
      nights: marks,
      recounted: marks.map(({ roomTypeId }) => roomTypeId),
      moves: settlements.map(({ moved }) => moved),
      movedBy: context.connection?.id,
      events: settlements.map(({ event }) => event),
    }),
    queueForwarding(
      tx,
      catalog.property.id,
      bookings.map(({ row }) => row.id),
      now,
    ),
  ]);
}

function covers({ roomTypes }: Catalog, outer: TakenRoom, inner: TakenRoom): boolean {
  const roomType = withId(roomTypes, inner.roomTypeId);
  return (
    outer.roomTypeId === inner.roomTypeId &&
    (!roomType || unitsFor(roomType, inner.guests) <= unitsFor(roomType, outer.guests)) &&
    outer.checkIn <= inner.checkIn &&
    inner.checkOut <= outer.checkOut
  );
}

/** From the first check-in to the last check-out. */
export const datesOf = ({ stays }: Revision) =>
  span(stays.map(({ checkIn, checkOut }) => ({ from: checkIn, to: checkOut })));

export function summaryOf(details: Revision) {
  const { guest, total, currency, bookedAt, externalId, references } = details;
  const dates = datesOf(details);
  const summary = {
    guestName: guest?.name ?? null,
    checkIn: dates?.from ?? null,
    checkOut: dates?.to ?? null,
    referenceEnds: referenceEnds([externalId, ...references]),
    total,
    currency,
    details,
  };
  // In Node.js 20 spreading takes many times as long, and an import has up to 100,000.
  return Object.assign(summary, searchColumnsOf(details), bookedAt ? { bookedAt: new Date(bookedAt) } : {});
}

export function nightsOf(placed: Omit<TakenRoom, "guests">[]): RoomNights[] {
  const distinct = new Map<string, RoomNights>();
  for (const stay of placed) {
    const { roomTypeId, checkIn, checkOut } = stay;
    if (roomTypeId !== null)
      distinct.set(`${roomTypeId}:${checkIn}:${checkOut}`, { roomTypeId, ...rangeOfStay(stay) });
  }
  return [...distinct.values()];
}

async function reviewMappings({ tx, catalog, connection, now }: BookingContext, bookings: Booking[]) {
  if (!connection) return;
  const key = { propertyId: catalog.property.id, kind: "unmapped-booking" as const };
  const raised: NewProblem[] = [];
  const subjects: string[] = [];
  for (const booking of bookings) {
    const { id } = booking.row;
    const fault = mappingFaultOf(booking, connection.name);
    if (fault) raised.push({ ...key, ...fault, subject: id, connectionId: connection.id, reservationId: id });
    else subjects.push(id);
  }
  await closeSubjects(tx, { ...key, subjects }, now);
  await raiseProblems(tx, raised, now);
}

function mappingFaultOf({ row: { details }, stays }: Booking, connection: string) {
  const placed = stays.filter(({ counted }) => counted);
  // A stay that the hotel has moved has the room that it was given, and needs no rate.
  const lost =
    placed.find(({ roomTypeId }) => roomTypeId === null) ??
    placed.find(
      ({ roomRateId, movedTo, position }) =>
        roomRateId === null && !movedTo && details.stays[position]?.rate !== null,
    );
  const stay = lost && details.stays[lost.position];
  if (!stay) return null;

  const urgent = lost.roomTypeId === null;
  const room =
    stay.room === null ? msg("problem.unnamedRoom") : msg("problem.namedRoom", { room: stay.room });
  const about = { connection, booking: details.externalId, room };
  const message = urgent
    ? msg("problem.unmappedRoom", about)
    : msg("problem.unmappedRate", { ...about, rate: stay.rate ?? "" });
  return { message, urgent };
}
