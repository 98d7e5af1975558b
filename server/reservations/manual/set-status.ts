import type { z } from "zod";
import { msg, nightParam } from "@/domain/message";
import { Refusal } from "@/domain/refusal";
import type { Caller } from "@/server/access/caller";
import { blockOf, roomsOf } from "@/server/blocks/pick-up";
import { connectorFor } from "@/server/projection/setup";
import { findConnection } from "@/server/store/connection-rows";
import type { BookingContext } from "@/server/store/reservations/booking-context";
import { loadStays } from "@/server/store/reservations/reservation-rows";
import { type InReservation, inReservation } from "../find-reservation";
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

export function cancelReservation(caller: Caller, input: InReservation) {
  return editReservation(caller, input, async (context, reservation) => {
    refuseIfChannels(context);
    if (reservation.status === "cancelled") return;
    await revise(context, reservation, { kind: "cancelled" }, { author: caller.user.name });
  });
}

/** Its rooms go back on sale. */
export function markNoShow(caller: Caller, input: InReservation) {
  return editReservation(caller, input, async (context, reservation, today) => {
    if (!(await weConfirmed(caller, context))) refuseIfChannels(context);
    if (reservation.status === "no-show") return;
    refuseUnlessConfirmed(reservation);
    const { checkIn } = reservation;
    if (checkIn && checkIn > today)
      throw new Refusal(msg("booking.notDue", { checkIn: nightParam(checkIn) }), "conflict");
    await revise(context, reservation, { kind: "no-show" }, { author: caller.user.name });
  });
}

export const reinstateInput = inReservation.extend({ override: overrideInput.optional() });

/** Undoes a cancellation or no-show at the agreed prices, if the rooms are still there. */
export function reinstateReservation(caller: Caller, input: z.output<typeof reinstateInput>) {
  return editReservation(caller, input, async (context, reservation, today) => {
    if (reservation.status === "cancelled" || !(await weConfirmed(caller, context)))
      refuseIfChannels(context);
    if (reservation.status === "confirmed") return;
    const { tx, catalog } = context;
    const stays = await loadStays(tx, reservation.id);
    const { rooms } = await loadMarket(tx, catalog, today, stays, roomsOf(await blockOf(tx, reservation)));
    const reasons = stays.map((stay) => {
      const roomType = catalog.roomTypes.find(({ id }) => id === stay.roomTypeId);
      const lacking = roomType ? rooms.whyNot(roomType, stay) : [];
      rooms.take(stay);
      return lacking;
    });
    const override = judge(reasons, input.override);
    await revise(context, reservation, { kind: "modified" }, { author: caller.user.name, override });
  });
}
