import { sql } from "drizzle-orm";
import { msg } from "@/domain/message";
import type { Minor } from "@/domain/money";
import { isOpen } from "@/domain/selling/block";
import type { ChannelBlock } from "@/server/channels/contract/deliveries";
import type { Database } from "@/server/db/database";
import { type Block, loadBlocks } from "@/server/store/load-blocks";
import type { Setup } from "../setup";
import type { Item, Row } from "./item";

function projectBlock({ routes, terms }: Setup, block: Block): ChannelBlock {
  const { code, name, status, cutOff, contact, otherContacts, arrangements, description } = block;
  const selling = terms.leaving ? [] : routes.filter((route) => route.rate && route.selling);
  // One channel room per room type, or the channel would hold the rooms twice.
  const rooms = [...new Set(block.nights.map(({ roomTypeId }) => roomTypeId))].flatMap((id) => {
    const route = selling.find(({ roomType }) => roomType.id === id);
    const exchanged = (amount: Minor) => amount && (route?.rate?.pricing.exchange(amount) ?? amount);
    const nights = block.nights
      .filter(({ roomTypeId }) => roomTypeId === id)
      // Rooms that the group has already booked in Roomwire are not the channel's to sell.
      .map(({ night, rooms, pickedUp, price, extraGuests: extra, complimentary, takenElsewhere }) => ({
        night,
        rooms: Math.max(0, rooms - pickedUp),
        price: price && exchanged(price),
        takenElsewhere,
        ...(extra && {
          extraGuests: { ...extra, perAdult: exchanged(extra.perAdult), perChild: exchanged(extra.perChild) },
        }),
        ...(complimentary && { complimentary }),
      }));
    return route
      ? [
          {
            channelRoom: route.channelRoom,
            channelRate: route.rate?.mapping.channelRate,
            maxAdults: route.roomType.maxAdults,
            nights,
          },
        ]
      : [];
  });
  const taxesOnTop = terms.hotel.taxes.filter(({ included }) => !included);
  return {
    code,
    name,
    status,
    cutOff,
    contact,
    description,
    rooms,
    // What is not set is left out, since a block is sent again whenever its digest changes.
    ...(otherContacts.length > 0 && { otherContacts }),
    ...(Object.keys(arrangements).length > 0 && { arrangements }),
    ...(taxesOnTop.length > 0 && { taxesOnTop }),
  };
}

/** The hotel's own blocks that are not yet over. */
export async function blockItems(db: Database, setup: Setup, rows: Row[]): Promise<Item[]> {
  const { connection, connector, window } = setup;
  const sendBlock = connector.deliveries?.sendBlock;
  if (!sendBlock || connection.rules.reservationsOnly) return [];
  const current = sql`blocks.connection_id is null and exists (select from block_nights n where n.block_id = blocks.id and n.night >= ${window.from})`;

  return (await loadBlocks(db, connection.propertyId, current)).flatMap((block): Item[] => {
    const row = rows.find(({ kind, key }) => kind === "block" && key === block.id);
    const projected = projectBlock(setup, block);
    const absent = !row || row.exists === false;
    if (absent && (!isOpen(block) || projected.rooms.length === 0)) return [];
    // With its last mapping gone or its connection leaving, the channel must stop selling from it.
    const wanted: ChannelBlock =
      isOpen(block) && projected.rooms.length === 0 ? { ...projected, status: "released" } : projected;
    return [
      {
        kind: "block",
        key: block.id,
        label: msg("delivery.block", { code: wanted.code }),
        content: isOpen(wanted) ? wanted : wanted.status,
        removes: wanted.status === "cancelled",
        problem: { blockId: block.id, urgent: !isOpen(wanted) },
        send: (earlier, link) => sendBlock(wanted, earlier, link),
      },
    ];
  });
}
