import type { z } from "zod";
import type { Catalog } from "@/domain/catalog";
import { referenceInput } from "@/domain/input";
import { formatIfKnown, formatMoney } from "@/domain/money";
import { spanOfNights } from "@/domain/night";
import { may, type Standing } from "@/domain/roles";
import { isOpen, roomsLeft, roomsPickedUp } from "@/domain/selling/block";
import { authorize, type InProperty, inProperty } from "@/server/access/authorize";
import type { Caller } from "@/server/access/caller";
import { inSnapshot } from "@/server/db/database";
import { type Block, findBlock, loadBlocks, needsConfirming } from "@/server/store/load-blocks";
import { loadCatalog } from "@/server/store/load-catalog";
import { versionInput, versionOf } from "@/server/version";
import { CHANGEABLE } from "./write-block";

export const inBlock = inProperty.extend({ block: referenceInput });
export type InBlock = z.output<typeof inBlock>;

export const inBlockAsRead = inBlock.extend({ version: versionInput });

/** Bookings that pick up rooms are left out, since they overwrite nothing and nothing overwrites them. */
export function blockVersion(block: Block) {
  const held = block.nights.map(({ pickedUp: _, ...allocation }) => allocation);
  return versionOf([...CHANGEABLE.map((field) => block[field]), held]);
}

/** The contacts and the description can name people, so they go only to roles that see guests. */
export function describeBlock(block: Block, catalog: Catalog, role: Standing) {
  const { code, name, status, cutOff, pickUpElsewhere, connectionId } = block;
  const personal = may(role, "see-guests");
  const { currency } = catalog.property;
  const range = spanOfNights(block.nights);
  return {
    code,
    name,
    status,
    cutOff,
    contact: personal ? block.contact : null,
    otherContacts: personal ? block.otherContacts : [],
    arrangements: block.arrangements,
    description: personal ? block.description : "",
    pickUpElsewhere,
    releasedByHand: needsConfirming(block),
    connectionId,
    version: blockVersion(block),
    from: range?.from ?? null,
    to: range?.to ?? null,
    nights: block.nights.map((allocation) => {
      const { roomTypeId, night, rooms, price, extraGuests, complimentary, takenElsewhere } = allocation;
      return {
        roomType: catalog.roomTypes.find(({ id }) => id === roomTypeId)?.code ?? "",
        night,
        rooms,
        price: formatIfKnown(price, currency),
        extraGuests: extraGuests && {
          adults: extraGuests.adults,
          perAdult: formatMoney(extraGuests.perAdult, currency),
          perChild: formatMoney(extraGuests.perChild, currency),
        },
        complimentary,
        pickedUp: roomsPickedUp(allocation),
        takenElsewhere,
        left: isOpen(block) ? roomsLeft(allocation) : 0,
      };
    }),
  };
}

export async function getBlock(caller: Caller, input: InBlock) {
  const { property, role } = await authorize(caller, input.property, "view");
  return inSnapshot(caller.db, async (tx) =>
    describeBlock(await findBlock(tx, property.id, input.block), await loadCatalog(tx, property.id), role),
  );
}

/** Those still to come first, the nearest leading; then the past ones, the latest leading. */
export async function listBlocks(caller: Caller, input: InProperty) {
  const { property, role, today } = await authorize(caller, input.property, "view");
  return inSnapshot(caller.db, async (tx) => {
    const catalog = await loadCatalog(tx, property.id);
    const all = (await loadBlocks(tx, property.id))
      .map((block) => describeBlock(block, catalog, role))
      .sort((a, b) => (a.from ?? "").localeCompare(b.from ?? ""));
    const isOver = ({ to }: (typeof all)[number]) => (to ?? "") < today;
    return { items: [...all.filter((block) => !isOver(block)), ...all.filter(isOver).reverse()] };
  });
}
