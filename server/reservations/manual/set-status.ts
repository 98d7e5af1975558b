import { uniqWith } from "es-toolkit";
import type { z } from "zod";
import type { Catalog } from "@/domain/catalog";
import { sameValue } from "@/domain/fields";
import { msg, nightParam } from "@/domain/message";
import type { Night } from "@/domain/night";
import { Refusal } from "@/domain/refusal";
import { describeReasons } from "@/domain/render-message";
import { authorize } from "@/server/access/authorize";
import type { Caller } from "@/server/access/caller";
import { blockOf, roomsOf } from "@/server/blocks/pick-up";
import { type Database, inSnapshot } from "@/server/db/database";
import { connectorFor } from "@/server/projection/setup";
import { findConnection } from "@/server/store/connection-rows";
import { loadCatalog } from "@/server/store/load-catalog";
import type { BookingContext } from "@/server/store/reservations/booking-context";
import { loadStays, type Reservation } from "@/server/store/reservations/reservation-rows";
import {
  findReservation,
  type InReservation,
  type InReservationAsRead,
  inReservationAsRead,
} from "../find-reservation";
import { loadMarket } from "../quotes/load-market";
import {
  editReservation,
  judge,
  overrideInput,
  refuseIfChannels,
  refuseUnlessConfirmed,
  revise,
} from "./edit-reservation";

/** Where Roomwire confirms a channel's bookings, it is also the one to say that a guest did not come. */
async function weConfirmed(caller: Caller, { tx, catalog, connection }: BookingContext): Promise<boolean> {
  if (!connection) return false;
  const { channel } = await findConnection(tx, catalog.property.id, connection.id);
  return connectorFor(caller, channel).inbound?.confirms === true;
}

// Each of these may be sent twice: the second changes nothing.

export function cancelReservation(caller: Caller, input: InReservationAsRead) {
  return editReservation(caller, input, async (context, reservation) => {
    refuseIfChannels(context, reservation);
    if (reservation.status === "cancelled") return;
    await revise(context, reservation, { kind: "cancelled" }, { author: caller.user.name });
  });
}

/** Its rooms go back on sale. */
export function markNoShow(caller: Caller, input: InReservationAsRead) {
  return editReservation(caller, input, async (context, reservation, today) => {
    if (!(await weConfirmed(caller, context))) refuseIfChannels(context, reservation);
    if (reservation.status === "no-show") return;
    refuseUnlessConfirmed(reservation);
    const { checkIn } = reservation;
    if (checkIn && checkIn > today)
      throw new Refusal(msg("booking.notDue", { checkIn: nightParam(checkIn) }), "conflict");
    await revise(context, reservation, { kind: "no-show" }, { author: caller.user.name });
  });
}

/** For each stay, why its room cannot be had again. */
async function whyNotReinstate(db: Database, catalog: Catalog, today: Night, reservation: Reservation) {
  const stays = await loadStays(db, reservation.id);
  const { rooms } = await loadMarket(db, catalog, today, stays, roomsOf(await blockOf(db, reservation)));
  return stays.map((stay) => {
    const roomType = catalog.roomTypes.find(({ id }) => id === stay.roomTypeId);
    const lacking = roomType ? rooms.whyNot(roomType, stay, stay.guests) : [];
    rooms.take(stay);
    return lacking;
  });
}

export async function previewReinstating(caller: Caller, input: InReservation) {
  const { property, today } = await authorize(caller, input.property, "edit-reservations");
  return inSnapshot(caller.db, async (tx) => {
    const reservation = await findReservation(tx, property.id, input.id);
    if (reservation.status === "confirmed") return describeReasons([]);
    const reasons = await whyNotReinstate(tx, await loadCatalog(tx, property.id), today, reservation);
    return describeReasons(uniqWith(reasons.flat(), sameValue));
  });
}

export const reinstateInput = inReservationAsRead.extend({ override: overrideInput.optional() });

/** Undoes a cancellation or no-show at the agreed prices, if the rooms are still there. */
export function reinstateReservation(caller: Caller, input: z.output<typeof reinstateInput>) {
  return editReservation(caller, input, async (context, reservation, today) => {
    if (reservation.status === "cancelled" || !(await weConfirmed(caller, context)))
      refuseIfChannels(context, reservation);
    if (reservation.status === "confirmed") return;
    const reasons = await whyNotReinstate(context.tx, context.catalog, today, reservation);
    const override = judge(reasons, input.override);
    await revise(context, reservation, { kind: "modified" }, { author: caller.user.name, override });
  });
}
