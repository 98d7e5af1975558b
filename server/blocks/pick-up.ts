import { eq } from "drizzle-orm";
import { RESTRICTIONS } from "@/domain/fields";
import { msg } from "@/domain/message";
import { addDays } from "@/domain/night";
import { faultAt, Refusal } from "@/domain/refusal";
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
    })),
  );
}

/** On the block's nights its price holds, and the restrictions on public sale do not. */
export function onGroupTerms(market: Market, block: Block | undefined): Market {
  if (!block || !isOpen(block)) return market;
  const nights = new Map(block.nights.map((night) => [night.roomTypeId + night.night, night]));
  return {
    ...market,
    rateOn(roomRate, night) {
      const rate = market.rateOn(roomRate, night);
      const allocation = nights.get(roomRate.roomTypeId + night);
      if (!allocation)
        return nights.has(roomRate.roomTypeId + addDays(night, -1))
          ? { ...rate, closedToDeparture: false }
          : rate;
      const priced = allocation.price !== null && {
        price: allocation.price,
        adultPrices: null,
        childPrices: [],
      };
      return { ...rate, ...UNRESTRICTED, ...priced };
    },
  };
}
