import { isOpen } from "@/domain/block";
import { Refusal } from "@/domain/refusal";
import type { BlockNotice } from "@/server/channels/connector";
import type { Desk } from "@/server/reservations/settle-reservation";
import { lookUpBlock } from "./load-blocks";
import { type BlockNight, writeBlock } from "./write-block";

/**
 * Applies a property system's word on one of its blocks. The rooms are already promised, so they are
 * held even where that overbooks. A refusal is thrown before anything is written.
 */
export async function receiveBlock(desk: Desk, notice: BlockNotice, receipt: number): Promise<void> {
  const { tx, catalog, connection, now } = desk;
  const { code } = notice;
  const old = await lookUpBlock(tx, catalog.property.id, code);
  if (old && old.connectionId !== connection?.id)
    throw new Refusal(`The hotel has a block "${code}" of its own.`);
  // A replayed message keeps its place in the order of receipt.
  if (old?.receipt && old.receipt > receipt) return;

  if (notice.action !== "state") {
    if (!old) throw new Refusal(`There is no block "${code}" to ${notice.action}.`);
    if (notice.action === "release" && !isOpen(old)) return;
    const status = notice.action === "release" ? "released" : "cancelled";
    return writeBlock(tx, catalog, old, { ...old, status, receipt }, now);
  }

  const { rooms, ...terms } = notice.block;
  const nights = new Map<string, BlockNight>();
  for (const { channelRoom, nights: allocations } of rooms) {
    const { roomTypeId } = desk.place({ room: channelRoom, rate: null });
    if (roomTypeId === null)
      throw new Refusal(`Block ${code} holds room "${channelRoom}", which is not mapped.`);
    for (const allocation of allocations) {
      // Two of the sender's rooms may be one room type here.
      const { rooms = 0, takenElsewhere = 0 } = nights.get(roomTypeId + allocation.night) ?? {};
      const sums = {
        rooms: rooms + allocation.rooms,
        takenElsewhere: takenElsewhere + allocation.takenElsewhere,
      };
      nights.set(roomTypeId + allocation.night, { ...allocation, ...sums, roomTypeId });
    }
  }
  const source = { connectionId: connection?.id, receipt, pickUpElsewhere: !notice.reportsPickUp };
  await writeBlock(tx, catalog, old, { ...terms, code, ...source, nights: [...nights.values()] }, now);
}
