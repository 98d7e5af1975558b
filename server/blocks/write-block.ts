import { and, eq, ne } from "drizzle-orm";
import { pick } from "es-toolkit";
import type { Catalog } from "@/domain/catalog";
import { msg } from "@/domain/message";
import { spanOfNights } from "@/domain/night";
import { Refusal } from "@/domain/refusal";
import type { Allocation } from "@/domain/selling/block";
import { type Database, inBatches, only } from "@/server/db/database";
import { blockNights, blocks } from "@/server/db/schema/blocks";
import { reservations } from "@/server/db/schema/reservations";
import { finishChange } from "@/server/store/finish-change";
import type { Block } from "@/server/store/load-blocks";
import { closeProblem } from "@/server/store/problems";
import { recount } from "@/server/store/recount";

export type BlockNight = Allocation & { roomTypeId: number };
export type BlockDraft = Omit<typeof blocks.$inferInsert, "propertyId"> & { nights: BlockNight[] };

/** What can change of a block, apart from its nights. */
export const CHANGEABLE = [
  "name",
  "status",
  "cutOff",
  "contact",
  "otherContacts",
  "arrangements",
  "description",
  "pickUpElsewhere",
] as const;

export const cutOffProblem = (propertyId: number, blockId: string) => ({
  propertyId,
  kind: "block-cut-off" as const,
  subject: blockId,
});

/** Stores a block whole, and makes the held counts and the channels follow. The caller holds the property's lock. */
export async function writeBlock(
  tx: Database,
  catalog: Catalog,
  old: Block | undefined,
  draft: BlockDraft,
  now: Date,
): Promise<void> {
  const propertyId = catalog.property.id;
  if (old && draft.status === "cancelled") await refuseIfPickedUp(tx, old);
  const { nights, code, status, cutOff, connectionId, receipt } = draft;
  const row = { ...pick(draft, CHANGEABLE), propertyId, code, connectionId, receipt };
  const { id } = only(
    old
      ? await tx.update(blocks).set(row).where(eq(blocks.id, old.id)).returning()
      : await tx.insert(blocks).values(row).returning(),
  );

  await tx.delete(blockNights).where(eq(blockNights.blockId, id));
  await inBatches(nights, (batch) =>
    tx.insert(blockNights).values(batch.map((night) => ({ ...night, blockId: id }))),
  );

  const all = [...(old?.nights ?? []), ...nights];
  const touched = catalog.roomTypes.flatMap(({ id: roomTypeId }) => {
    const range = spanOfNights(all.filter((night) => night.roomTypeId === roomTypeId));
    return range ? [{ roomTypeId, ...range }] : [];
  });
  await recount(tx, touched);
  if (old && (old.status !== status || old.cutOff !== cutOff))
    await closeProblem(tx, cutOffProblem(propertyId, id), now);
  const recounted = touched.map(({ roomTypeId }) => roomTypeId);
  await finishChange(tx, catalog, now, { subject: "reservations", nights: touched, recounted });
}

async function refuseIfPickedUp(tx: Database, block: Block): Promise<void> {
  const count = await tx.$count(
    reservations,
    and(eq(reservations.blockId, block.id), ne(reservations.status, "cancelled")),
  );
  if (count === 0 && block.nights.every(({ takenElsewhere }) => takenElsewhere === 0)) return;
  throw new Refusal(msg("block.pickedUp", { code: block.code, count }), "conflict");
}
