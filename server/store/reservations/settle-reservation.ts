import { msg } from "@/domain/message";
import { rangeOfStay, span } from "@/domain/night";
import { foldRevisions } from "@/domain/reservations/reservation";
import type { Revision, Stay } from "@/domain/reservations/revision";
import { only } from "@/server/db/database";
import type { stays } from "@/server/db/schema/reservations";
import { finishChange } from "../finish-change";
import { closeProblem, raiseProblem } from "../problems";
import { queueForwarding } from "../queue-deliveries";
import { type RoomNights, recount } from "../recount";
import type { BookingContext } from "./booking-context";
import { ownPlacer, type Placement, placeAgain } from "./place-stays";
import {
  loadRevisions,
  loadStays,
  replaceStays,
  selectReservation,
  updateReservation,
} from "./reservation-rows";
import { searchColumnsOf } from "./search-words";

/**
 * Derives everything else from a reservation's revisions: its row, its stays, the sold counts, its problems
 * and the channels' marks. `alsoMoved` are the stays of the revision that has just arrived. Even if a newer
 * one outranks it, the channel's count has moved on their nights.
 */
export async function settleReservation(
  context: BookingContext,
  id: string,
  alsoMoved: Stay[] = [],
): Promise<void> {
  const { tx, catalog, now } = context;
  const propertyId = catalog.property.id;
  const [old, oldStays, [newest, ...older]] = await Promise.all([
    selectReservation(tx, { id, propertyId }).then(only),
    loadStays(tx, id),
    loadRevisions(tx, id),
  ]);
  if (!newest) return;
  const { status, details } = foldRevisions([newest, ...older]);

  const place = details.imported ? ownPlacer(catalog) : context.place;
  const placed = placeAgain(place, details, { details: old.details, stays: oldStays }).map(
    ({ roomTypeId, roomRateId, movedTo, pickedUpAs, checkIn, checkOut }, position) => ({
      reservationId: id,
      position,
      roomTypeId,
      roomRateId,
      movedTo,
      pickedUpAs,
      checkIn,
      checkOut,
      counted: status === "confirmed",
    }),
  );

  await Promise.all([
    updateReservation(tx, { id, status, bookedAt: old.bookedAt, updatedAt: now, ...summaryOf(details) }),
    replaceStays(tx, id, placed),
  ]);

  // The channel still counts a moved stay against the room type that it sold.
  const asSold = oldStays.flatMap(({ movedTo, position }) => (movedTo && old.details.stays[position]) || []);
  const touched = nightsOf([
    ...oldStays,
    ...placed,
    ...[...oldStays, ...placed].map((stay) => ({ ...stay, roomTypeId: stay.pickedUpAs })),
    ...[...alsoMoved, ...asSold].map((stay) => ({ ...stay, ...context.place(stay) })),
  ]);
  for (const nights of touched) await recount(tx, nights);
  const tookRoom = placed.some(
    (stay) => stay.counted && !oldStays.some((other) => other.counted && covers(other, stay)),
  );
  await reviewMapping(context, id, details, status === "confirmed" ? placed : []);

  const marks = touched.map((nights) => ({ ...nights, cause: { kind: "reservation" as const, id } }));
  const { externalId, connectionId } = old;
  const cancels = status === "cancelled" && (old.status !== status || older.length === 0);
  const event = cancels ? "cancelled" : older.length === 0 && oldStays.length === 0 ? "created" : "changed";
  const roomTypes = catalog.roomTypes.filter((type) =>
    touched.some(({ roomTypeId }) => roomTypeId === type.id),
  );
  const nights = { roomTypes: roomTypes.map(({ code }) => code), ...span(touched) };
  await Promise.all([
    finishChange(tx, catalog, now, {
      subject: "reservations",
      nights: marks,
      recounted: touched.map(({ roomTypeId }) => roomTypeId),
      takenBy: tookRoom ? id : undefined,
      movedBy: context.connection?.id,
      event: { type: `reservation.${event}`, data: { id, externalId, connectionId, status, ...nights } },
    }),
    queueForwarding(tx, propertyId, id, now),
  ]);
}

type PlacedStay = Pick<typeof stays.$inferSelect, "roomTypeId" | "checkIn" | "checkOut">;

function covers(outer: PlacedStay, inner: PlacedStay): boolean {
  return (
    outer.roomTypeId === inner.roomTypeId &&
    outer.checkIn <= inner.checkIn &&
    inner.checkOut <= outer.checkOut
  );
}

export function summaryOf(details: Revision) {
  const { guest, total, currency, bookedAt } = details;
  const dates = span(details.stays.map(({ checkIn, checkOut }) => ({ from: checkIn, to: checkOut })));
  const named = { guestName: guest?.name ?? null, checkIn: dates?.from ?? null, checkOut: dates?.to ?? null };
  const booked = bookedAt && { bookedAt: new Date(bookedAt) };
  return { ...named, ...searchColumnsOf(details), total, currency, details, ...booked };
}

export function nightsOf(placed: PlacedStay[]): RoomNights[] {
  const distinct = new Map<string, RoomNights>();
  for (const stay of placed) {
    const { roomTypeId, checkIn, checkOut } = stay;
    if (roomTypeId !== null)
      distinct.set(`${roomTypeId}:${checkIn}:${checkOut}`, { roomTypeId, ...rangeOfStay(stay) });
  }
  return [...distinct.values()];
}

async function reviewMapping(
  { tx, catalog, connection, now }: BookingContext,
  id: string,
  details: Revision,
  placed: (Placement & { position: number; movedTo: number | null })[],
) {
  if (!connection) return;
  const key = { propertyId: catalog.property.id, kind: "unmapped-booking" as const, subject: id };
  // A stay that the hotel has moved has the room that it was given, and needs no rate.
  const lost =
    placed.find(({ roomTypeId }) => roomTypeId === null) ??
    placed.find(
      ({ roomRateId, movedTo, position }) =>
        roomRateId === null && !movedTo && details.stays[position]?.rate !== null,
    );
  const stay = lost && details.stays[lost.position];
  if (!stay) return closeProblem(tx, key, now);

  const urgent = lost.roomTypeId === null;
  const room =
    stay.room === null ? msg("problem.unnamedRoom") : msg("problem.namedRoom", { room: stay.room });
  const about = { connection: connection.name, booking: details.externalId, room };
  const message = urgent
    ? msg("problem.unmappedRoom", about)
    : msg("problem.unmappedRate", { ...about, rate: stay.rate ?? "" });
  await raiseProblem(tx, { ...key, connectionId: connection.id, reservationId: id, message, urgent }, now);
}
