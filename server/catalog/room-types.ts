import { eq, inArray } from "drizzle-orm";
import { z } from "zod";
import {
  type CatalogRecords,
  findRoomType,
  type RoomRate,
  type RoomType,
  SOLD_BY,
  sameCode,
  withId,
} from "@/domain/catalog";
import { MAX_INVENTORY } from "@/domain/fields";
import { codeInput, countInput, flagInput, nameInput, referenceInput } from "@/domain/input";
import { msg } from "@/domain/message";
import { formatIfKnown } from "@/domain/money";
import { at, faultAt, Refusal } from "@/domain/refusal";
import { checkRoomLinks } from "@/domain/set-up/room-links";
import { MAX_ADULTS, MAX_GUESTS } from "@/domain/set-up/room-size";
import { inProperty } from "@/server/access/authorize";
import type { Caller } from "@/server/access/caller";
import type { Database } from "@/server/db/database";
import { roomRates, roomTypes } from "@/server/db/schema/catalog";
import { loadCatalog } from "@/server/store/load-catalog";
import { recountRoomType } from "@/server/store/recount";
import { checkVersion, versionInput } from "@/server/version";
import { adjustmentFields, readAdjustment } from "./adjustment-input";
import { changeCatalog } from "./change-catalog";
import { changeSetUp, previewable } from "./change-set-up";
import { roomTypeVersion } from "./versions";

const MAX_PARTS = 100;

export const createRoomTypeInput = inProperty.extend({
  code: codeInput,
  name: nameInput,
  units: countInput(0, MAX_INVENTORY),
  maxAdults: countInput(1, MAX_ADULTS),
  maxChildren: countInput(0, 50).default(0),
  maxOccupancy: countInput(1, MAX_GUESTS).optional(),
  /** The fewest guests that it is sold to, children included. Null: one. */
  minOccupancy: countInput(1, MAX_GUESTS).nullish(),
  /** By the bed, `units` counts beds, and each guest takes one and pays the price. */
  soldBy: z.enum(SOLD_BY).optional(),
  /** Its prices follow that room type's. Null: it has its own. */
  priceFrom: z.strictObject({ roomType: referenceInput, ...adjustmentFields }).nullish(),
  /** Selling it takes these rooms, and it is available only while they are. */
  parts: z
    .array(z.strictObject({ roomType: referenceInput, count: countInput(1, MAX_PARTS).default(1) }))
    .max(MAX_PARTS)
    .nullish(),
});

export async function createRoomType(
  caller: Caller,
  { property, ...input }: z.output<typeof createRoomTypeInput>,
) {
  const after = await changeCatalog(caller, property, "administer", async (tx, catalog) => {
    if (catalog.roomTypes.some(({ code }) => sameCode(code, input.code))) {
      throw new Refusal(faultAt("code", msg("catalog.roomTypeExists", { code: input.code })), "conflict");
    }
    const { maxOccupancy = input.maxAdults + input.maxChildren, soldBy = "room" } = input;
    const links = readLinks(input, catalog, { priceFrom: null, parts: [] });
    const values = { ...input, ...links, ...readSize({ ...input, maxOccupancy, soldBy }) };
    checkRoomLinks({ ...values, id: 0, retired: false }, catalog.roomTypes);
    await tx.insert(roomTypes).values({ ...values, propertyId: catalog.property.id });
  });
  return describeRoomType(after, findRoomType(after, input.code));
}

export const updateRoomTypeInput = createRoomTypeInput
  .pick({
    name: true,
    units: true,
    maxAdults: true,
    maxOccupancy: true,
    minOccupancy: true,
    soldBy: true,
    priceFrom: true,
    parts: true,
  })
  .partial()
  .extend({
    ...inProperty.shape,
    ...previewable,
    roomType: referenceInput,
    maxChildren: countInput(0, 50).optional(),
    /** A retired room type leaves the calendar and is closed on every channel. */
    retired: flagInput.optional(),
    version: versionInput,
  });

export async function updateRoomType(
  caller: Caller,
  {
    property,
    roomType,
    dryRun,
    mends,
    previewVersion,
    version,
    ...input
  }: z.output<typeof updateRoomTypeInput>,
) {
  const request = { property, dryRun, mends, previewVersion };
  const { after, outcome } = await changeSetUp(caller, request, "administer", async (tx, catalog) => {
    const old = findRoomType(catalog, roomType);
    checkVersion(version, roomTypeVersion(old));
    const { maxAdults = old.maxAdults, maxChildren = old.maxChildren, soldBy = old.soldBy } = input;
    const { name = old.name, retired = old.retired, minOccupancy = old.minOccupancy } = input;
    const resized = soldBy !== old.soldBy || maxAdults !== old.maxAdults || maxChildren !== old.maxChildren;
    const maxOccupancy = input.maxOccupancy ?? (resized ? maxAdults + maxChildren : old.maxOccupancy);
    const size = readSize({ maxAdults, maxChildren, maxOccupancy, minOccupancy, soldBy });
    const values = { ...input, name, retired, ...size, ...readLinks(input, catalog, old) };
    checkRoomLinks({ ...values, id: old.id }, catalog.roomTypes);
    await tx.update(roomTypes).set(values).where(eq(roomTypes.id, old.id));
    if (soldBy !== old.soldBy) await recountRoomType(tx, old.id);
    if (old.retired && input.retired === false) await retireOrphans(tx, catalog.property.id);
  });
  return { ...describeRoomType(after, findRoomType(after, roomType)), ...outcome };
}

/** While a room type is retired it can be taken off a plan, and the rates derived there have lost their prices. */
async function retireOrphans(tx: Database, propertyId: number) {
  const isOrphan = ({ ratePlan, parent }: RoomRate): boolean =>
    ratePlan.parentId !== null && (!parent?.live || isOrphan(parent));
  const orphans = (await loadCatalog(tx, propertyId)).roomRates.filter((rate) => rate.live && isOrphan(rate));
  await tx
    .update(roomRates)
    .set({ retired: true })
    .where(
      inArray(
        roomRates.id,
        orphans.map(({ id }) => id),
      ),
    );
}

type Size = Pick<RoomType, "soldBy" | "minOccupancy" | `max${"Adults" | "Children" | "Occupancy"}`>;

function readSize({ soldBy, maxAdults, maxChildren, maxOccupancy, minOccupancy }: Size): Size {
  // A bed is for one guest. Of the limits, there remains only whether that may be a child.
  if (soldBy === "bed")
    return {
      soldBy,
      maxAdults: 1,
      maxChildren: Math.min(1, maxChildren),
      maxOccupancy: 1,
      minOccupancy: null,
    };
  const most = maxAdults + maxChildren;
  if (maxOccupancy < maxAdults || maxOccupancy > most) {
    throw new Refusal(faultAt("maxOccupancy", msg("catalog.occupancyRange", { maxAdults, most })));
  }
  if (minOccupancy && minOccupancy > maxOccupancy)
    throw new Refusal(faultAt("minOccupancy", msg("catalog.fewestAboveMost", { most: maxOccupancy })));
  return { soldBy, maxAdults, maxChildren, maxOccupancy, minOccupancy };
}

type Links = Pick<RoomType, "priceFrom" | "parts">;

function readLinks(
  { priceFrom, parts }: Pick<z.output<typeof createRoomTypeInput>, keyof Links>,
  catalog: CatalogRecords,
  old: Links,
): Links {
  const link =
    priceFrom &&
    at("priceFrom", () => ({
      roomTypeId: findRoomType(catalog, priceFrom.roomType).id,
      ...readAdjustment(priceFrom, catalog.property.currency),
    }));
  const seen = new Set<RoomType>();
  const listed = (parts ?? []).map(({ roomType, count }, index) =>
    at(`parts[${index}]`, () => {
      const part = findRoomType(catalog, roomType);
      if (seen.has(part)) throw new Refusal(msg("catalog.listedTwice", { name: part.name }));
      seen.add(part);
      return { roomTypeId: part.id, count };
    }),
  );
  return {
    priceFrom: link === undefined ? old.priceFrom : link,
    parts: parts === undefined ? old.parts : listed,
  };
}

/** In codes and decimals, as REST speaks. */
export function describeRoomType({ property, roomTypes }: CatalogRecords, roomType: RoomType) {
  const codeOf = (id: number) => withId(roomTypes, id)?.code ?? "";
  const { priceFrom, parts } = roomType;
  return {
    ...roomType,
    minOccupancy: roomType.minOccupancy ?? null,
    priceFrom: priceFrom && {
      ...priceFrom,
      roomType: codeOf(priceFrom.roomTypeId),
      amount: formatIfKnown(priceFrom.amount, property.currency),
    },
    parts: parts.map(({ roomTypeId, count }) => ({ roomType: codeOf(roomTypeId), count })),
  };
}
