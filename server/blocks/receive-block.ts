import { maxBy } from "es-toolkit";
import { convertBack } from "@/domain/adjustment";
import type { Catalog } from "@/domain/catalog";
import { msg } from "@/domain/message";
import { Refusal } from "@/domain/refusal";
import { isOpen } from "@/domain/selling/block";
import { priceFromAfterTax, priceFromBeforeTax, type TaxedRoom } from "@/domain/selling/block-taxes";
import type { BlockNotice, StatedAmount, StatedCharges } from "@/server/channels/contract/reservations";
import type { Connection } from "@/server/store/connection-rows";
import { lookUpBlock } from "@/server/store/load-blocks";
import type { BookingContext } from "@/server/store/reservations/booking-context";
import { type BlockNight, writeBlock } from "./write-block";

/**
 * A block has one price for a room, so the highest is taken: no party is then undercharged. The charges for
 * more guests start beyond the largest party that has an amount.
 */
function pricesOf(
  amounts: StatedAmount[],
  charges: StatedCharges | undefined,
  dates: Pick<TaxedRoom, "night" | "nights">,
  { property, taxes }: Catalog,
  sender: Connection,
): Pick<BlockNight, "price" | "extraGuests"> {
  const { currency } = property;
  const priceOf = ({ amount, afterTax, adults }: StatedAmount) => {
    const own =
      sender.exchangeRate === null
        ? amount
        : convertBack(amount, sender.exchangeRate, currency, sender.currency ?? currency);
    return (afterTax ? priceFromAfterTax : priceFromBeforeTax)(own, { taxes, currency, adults, ...dates });
  };
  const price = Math.max(0, ...amounts.map(priceOf)) || null;
  const largest = maxBy(amounts, ({ adults }) => adults);
  if (!price || !largest || !charges) return { price, extraGuests: null };
  const added = (charge: number, adults: number) =>
    charge &&
    Math.max(0, priceOf({ ...largest, amount: largest.amount + charge, adults }) - priceOf(largest));
  const { adults } = largest;
  return {
    price,
    extraGuests: {
      adults,
      perAdult: added(charges.perAdult, adults + 1),
      perChild: added(charges.perChild, adults),
    },
  };
}

/**
 * Applies a property system's word on one of its blocks. The rooms are already promised, so they are
 * held even where that overbooks. A refusal is thrown before anything is written.
 */
export async function receiveBlock(
  context: BookingContext,
  sender: Connection,
  notice: BlockNotice,
  receipt: number,
): Promise<void> {
  const { tx, catalog, now } = context;
  const { code } = notice;
  const old = await lookUpBlock(tx, catalog.property.id, code);
  if (old && old.connectionId !== sender.id) throw new Refusal(msg("block.ownBlock", { code }));
  // A replayed message keeps its place in the order of receipt.
  if (old?.receipt && old.receipt > receipt) return;

  if (notice.action !== "state") {
    if (!old) throw new Refusal(msg("block.nothingToEnd", { code, action: notice.action }));
    if (notice.action === "release" && !isOpen(old)) return;
    const status = notice.action === "release" ? "released" : "cancelled";
    return writeBlock(tx, catalog, old, { ...old, status, receipt }, now);
  }

  const { rooms, ...terms } = notice.block;
  const nights = new Map<string, BlockNight>();
  for (const { channelRoom, nights: allocations } of rooms) {
    const { roomTypeId } = context.place({ room: channelRoom, rate: null });
    if (roomTypeId === null) throw new Refusal(msg("block.unmappedRoom", { code, channelRoom }));
    const dates = allocations.map(({ night }) => night);
    for (const { amounts, charges, ...allocation } of allocations) {
      const prices = pricesOf(amounts, charges, { night: allocation.night, nights: dates }, catalog, sender);
      // Two of the sender's rooms may be one room type here.
      const { rooms = 0, takenElsewhere = 0 } = nights.get(roomTypeId + allocation.night) ?? {};
      const sums = {
        rooms: rooms + allocation.rooms,
        takenElsewhere: takenElsewhere + allocation.takenElsewhere,
      };
      nights.set(roomTypeId + allocation.night, { ...allocation, ...sums, ...prices, roomTypeId });
    }
  }
  const source = { connectionId: sender.id, receipt, pickUpElsewhere: !notice.reportsPickUp };
  await writeBlock(tx, catalog, old, { ...terms, code, ...source, nights: [...nights.values()] }, now);
}
