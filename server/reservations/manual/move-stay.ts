import { and, eq } from "drizzle-orm";
import type { z } from "zod";
import { type Catalog, findRoomType, type RoomType } from "@/domain/catalog";
import { countInput, referenceInput } from "@/domain/input";
import { msg } from "@/domain/message";
import type { Night } from "@/domain/night";
import { at, faultAt, Refusal } from "@/domain/refusal";
import { describeReasons } from "@/domain/render-message";
import { MAX_STAYS } from "@/domain/reservations/revision";
import { whyTooMany } from "@/domain/selling/quote";
import { authorize } from "@/server/access/authorize";
import type { Caller } from "@/server/access/caller";
import { blockOf, isPickedUp, roomsOf } from "@/server/blocks/pick-up";
import { type Database, inSnapshot } from "@/server/db/database";
import { stayMoves, stays } from "@/server/db/schema/reservations";
import { loadCatalog } from "@/server/store/load-catalog";
import { loadStays, type Reservation } from "@/server/store/reservations/reservation-rows";
import { settleReservations } from "@/server/store/reservations/settle-reservation";
import { versionInput } from "@/server/version";
import { findReservation, inReservation } from "../find-reservation";
import { loadMarket } from "../quotes/load-market";
import { editReservation, judge, overrideInput, refuseUnlessConfirmed, revise } from "./edit-reservation";
import { setPickUp } from "./set-pick-up";

/** `stay` is its place in the reservation's `stays`, from 0. */
export const inStay = inReservation.extend({ stay: countInput(0, MAX_STAYS).default(0) });

async function weighMove(db: Database, catalog: Catalog, today: Night, from: Reservation, position: number) {
  const stay = from.details.stays[position];
  const placed = (await loadStays(db, from.id))[position];
  if (!stay || !placed) throw new Refusal(faultAt("stay", msg("booking.noStay", { position })));
  const block = await blockOf(db, from);
  const pickedUp = placed.pickedUpAs ?? placed.roomTypeId;
  // The stay already counts against the block's rooms of that type, so it cannot take a second.
  const held = roomsOf(block).filter(({ roomTypeId }) => roomTypeId !== pickedUp);
  // The room that it leaves may be a part of the one that it moves to, or the whole around that.
  const own = placed.counted ? [{ ...placed, ofBlock: isPickedUp(block, placed) }] : [];
  const { rooms } = await loadMarket(db, catalog, today, [stay], [...held, ...own]);
  const during = (night: Night) => stay.checkIn <= night && night < stay.checkOut;
  const isMember = block?.nights.some(({ roomTypeId, night }) => roomTypeId === pickedUp && during(night));
  return {
    placed,
    /** A member who gets another of the block's rooms gives the old one back. Any other still counts against it. */
    pickedUpAfter({ id }: RoomType) {
      if (!isMember) return null;
      return held.some((room) => room.roomTypeId === id && during(room.checkIn)) ? id : pickedUp;
    },
    offerOf: (roomType: RoomType) => ({
      roomType: roomType.code,
      roomsLeft: rooms.left(roomType, stay),
      reasons: [
        ...(roomType.retired ? [msg("edit.retired", { name: roomType.name })] : []),
        ...whyTooMany(roomType, stay.adults, stay.children),
        ...rooms.whyNot(roomType, stay, placed.guests),
      ],
    }),
  };
}

/** The other room types, each with what stands against moving the stay there. */
export async function listMoves(caller: Caller, input: z.output<typeof inStay>) {
  const { property, today } = await authorize(caller, input.property, "edit-reservations");
  return inSnapshot(caller.db, async (tx) => {
    const catalog = await loadCatalog(tx, property.id);
    const reservation = await findReservation(tx, property.id, input.id);
    const { placed, offerOf } = await weighMove(tx, catalog, today, reservation, input.stay);
    return catalog.roomTypes
      .filter(({ id, retired }) => !retired && id !== placed.roomTypeId)
      .map(offerOf)
      .map((offer) => ({ ...offer, ...describeReasons(offer.reasons) }));
  });
}

export const moveStayInput = inStay.extend({
  roomType: referenceInput,
  override: overrideInput.optional(),
  version: versionInput,
});

/** Counts a stay against another room type, at the price that was agreed. A channel is not told. */
export function moveStay(caller: Caller, input: z.output<typeof moveStayInput>) {
  return editReservation(caller, input, async (context, reservation, today) => {
    refuseUnlessConfirmed(reservation);
    const { tx, catalog, now } = context;
    const roomType = at("roomType", () => findRoomType(catalog, input.roomType));
    const { placed, offerOf, pickedUpAfter } = await weighMove(tx, catalog, today, reservation, input.stay);
    if (placed.roomTypeId === roomType.id) return;
    const source = { author: caller.user.name, override: judge([offerOf(roomType).reasons], input.override) };
    const { reservationId, position, roomTypeId: fromRoomTypeId } = placed;
    const thisStay = and(eq(stays.reservationId, reservationId), eq(stays.position, position));
    const keepMove = () => tx.update(stays).set({ movedTo: roomType.id }).where(thisStay);
    await setPickUp(context, placed, pickedUpAfter(roomType));

    if (!context.connection || reservation.details.onOwnPage) {
      const moved = reservation.details.stays.map((stay, index) =>
        index === position ? { ...stay, room: roomType.code } : stay,
      );
      await revise(context, reservation, { kind: "modified", stays: moved }, source);
      // A channel may yet deliver it, with the room that it sold.
      if (reservation.origin === "import") await keepMove();
      return;
    }
    // Kept beside the channel's revisions rather than as one, since its next would replace that.
    await keepMove();
    await tx.insert(stayMoves).values({
      reservationId,
      position,
      fromRoomTypeId,
      toRoomTypeId: roomType.id,
      ...source,
      createdAt: now,
    });
    await settleReservations(context, [reservationId]);
  });
}
