import { eq } from "drizzle-orm";
import { withId } from "@/domain/catalog";
import { RESTRICTIONS } from "@/domain/fields";
import { msg } from "@/domain/message";
import { addDays, type Night, nightsIn, rangeOfStay } from "@/domain/night";
import { faultAt, Refusal } from "@/domain/refusal";
import { unitsFor } from "@/domain/related-rooms";
import { isOpen, roomsLeft } from "@/domain/selling/block";
import type { Market } from "@/domain/selling/quote";
import type { RoomUse } from "@/domain/selling/rooms-left";
import type { Database } from "@/server/db/database";
import { blocks } from "@/server/db/schema/blocks";
import { type Block, loadBlocks, lookUpBlock } from "@/server/store/load-blocks";

const UNRESTRICTED = Object.fromEntries(
  RESTRICTIONS.map((field) => [field, field.startsWith("closed") ? false : null]),
);

export async function findOpenBlock(db: Database, propertyId: number, code: string): Promise<Block> {
  const block = await lookUpBlock(db, propertyId, code);
  if (!block) throw new Refusal(faultAt("block", msg("block.notFound", { code })));
  if (!isOpen(block))
    throw new Refusal(
      faultAt("block", msg("block.ended", { code: block.code, status: block.status })),
      "conflict",
    );
  return block;
}

export async function blockOf(
  db: Database,
  { propertyId, blockId }: { propertyId: number; blockId: string | null },
) {
  return blockId ? (await loadBlocks(db, propertyId, eq(blocks.id, blockId)))[0] : undefined;
}

/** The block's remaining rooms, which a member of the group may take however full the hotel is. */
export function roomsOf(block: Block | undefined): RoomUse[] {
  return (block && isOpen(block) ? block.nights : []).flatMap(({ roomTypeId, ...allocation }) =>
    Array.from({ length: roomsLeft(allocation) }, () => ({
      roomTypeId,
      checkIn: allocation.night,
      checkOut: addDays(allocation.night, 1),
      guests: 1,
      ofBlock: true,
    })),
  );
}

/** Whether the block would hold the stay's room again, were the stay to leave it. */
export function isPickedUp(block: Block | undefined, stay: RoomUse): boolean {
  const during = (night: Night) => stay.checkIn <= night && night < stay.checkOut;
  const nights = block && isOpen(block) ? block.nights : [];
  return nights.some(({ roomTypeId, night }) => roomTypeId === stay.roomTypeId && during(night));
}

/**
 * While the block has a room left on a night, its price holds and the restrictions on public sale do
 * not. `ownRooms` are those that the booking being changed has already picked up.
 */
export function onGroupTerms(market: Market, block: Block | undefined, ownRooms: RoomUse[]): Market {
  if (!block || !isOpen(block)) return market;
  const nights = new Map(block.nights.map((night) => [night.roomTypeId + night.night, { ...night }]));
  const pickUp = (use: RoomUse, sign: 1 | -1) => {
    const roomType = withId(market.catalog.roomTypes, use.roomTypeId);
    const rooms = roomType ? sign * unitsFor(roomType, use.guests) : 0;
    for (const night of nightsIn(rangeOfStay(use))) {
      const allocation = nights.get(`${use.roomTypeId}${night}`);
      if (allocation) allocation.pickedUp += rooms;
    }
  };
  for (const use of ownRooms) pickUp(use, -1);
  const onOffer = (roomTypeId: number, night: Night) => {
    const allocation = nights.get(roomTypeId + night);
    return allocation && roomsLeft(allocation) > 0 ? allocation : undefined;
  };
  return {
    ...market,
    rooms: {
      ...market.rooms,
      take(use) {
        market.rooms.take(use);
        pickUp(use, 1);
      },
    },
    isPriceFixed: ({ roomTypeId }, night) => onOffer(roomTypeId, night)?.price != null,
    extraGuestsOn: ({ roomType }, night) =>
      roomType.soldBy === "bed" ? null : onOffer(roomType.id, night)?.extraGuests,
    rateOn(roomRate, night) {
      const rate = market.rateOn(roomRate, night);
      const allocation = onOffer(roomRate.roomTypeId, night);
      if (!allocation)
        return onOffer(roomRate.roomTypeId, addDays(night, -1))
          ? { ...rate, closedToDeparture: false }
          : rate;
      const priced = allocation.price !== null && {
        price: allocation.price,
        adultPrices: null,
        childPrices: [],
        // A block's price is for the room, whatever the plan. Only beds are paid for one by one.
        extraGuest: roomRate.roomType.soldBy === "bed" ? allocation.price : undefined,
      };
      return { ...rate, ...UNRESTRICTED, ...priced };
    },
  };
}
