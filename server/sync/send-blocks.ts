import { eq, sql } from "drizzle-orm";
import { isOpen } from "@/domain/block";
import { sameValue } from "@/domain/fields";
import { type Block, loadBlocks } from "@/server/blocks/load-blocks";
import { ChannelFailure } from "@/server/channels/channel-failure";
import type { ChannelBlock } from "@/server/channels/connector";
import { type Database, storable } from "@/server/db/database";
import { blockDeliveries } from "@/server/db/schema/blocks";
import { dirtyMarks } from "@/server/db/schema/sync";
import { closeProblem, raiseProblem } from "@/server/problems/problems";
import { callChannel } from "./link";
import type { Setup } from "./setup";
import { backOff, problemOf, recordReply } from "./trouble";
import type { Turn } from "./turn";

type Delivery = typeof blockDeliveries.$inferSelect;

interface BlockState {
  id: string;
  wanted: ChannelBlock;
  delivery: Delivery | undefined;
  state: "held" | "waiting" | "refused";
}

function projectBlock({ routes }: Setup, block: Block): ChannelBlock {
  const { code, name, status, cutOff, contact, description } = block;
  // One channel room per room type, or the channel would hold the rooms twice.
  const rooms = [...new Set(block.nights.map(({ roomTypeId }) => roomTypeId))].flatMap((id) => {
    const route = routes.find(({ rate, selling, roomType }) => rate && selling && roomType.id === id);
    const nights = block.nights
      .filter(({ roomTypeId }) => roomTypeId === id)
      // What was picked up here is not the channel's to sell.
      .map(({ night, rooms, pickedUp, price, takenElsewhere }) => ({
        night,
        rooms: Math.max(0, rooms - pickedUp),
        price,
        takenElsewhere,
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
  return { code, name, status, cutOff, contact, description, rooms };
}

/** The hotel's own blocks that are not yet over, against what the channel holds of each. */
export async function surveyBlocks(db: Database, setup: Setup, now: Date): Promise<BlockState[]> {
  const { connection, connector, window } = setup;
  if (!connector.sendBlock || connection.state === "inactive") return [];
  const current = sql`blocks.connection_id is null and exists (select from block_nights n where n.block_id = blocks.id and n.night >= ${window.from})`;
  const [blocks, deliveries] = await Promise.all([
    loadBlocks(db, connection.propertyId, current),
    db.select().from(blockDeliveries).where(eq(blockDeliveries.connectionId, connection.id)),
  ]);

  return blocks.flatMap((block): BlockState[] => {
    const delivery = deliveries.find(({ blockId }) => blockId === block.id);
    const projected = projectBlock(setup, block);
    const absent = !delivery || delivery.exists === false;
    if (absent && (!isOpen(block) || projected.rooms.length === 0)) return [];
    // With its last mapping gone, the channel must stop selling from it.
    const wanted: ChannelBlock =
      isOpen(block) && projected.rooms.length === 0 ? { ...projected, status: "released" } : projected;

    const same = (other: ChannelBlock | null | undefined) =>
      isOpen(wanted) ? sameValue(other, wanted) : other?.status === wanted.status;
    const resends = delivery?.resendAt && delivery.resendAt <= now;
    const state = resends
      ? "waiting"
      : same(delivery?.held)
        ? "held"
        : same(delivery?.refused)
          ? "refused"
          : "waiting";
    return [{ id: block.id, wanted, delivery, state }];
  });
}

/** Sends one block under the same doubts as `sendParcel`. False when the channel settled nothing. */
export async function sendBlock(
  turn: Turn,
  setup: Setup,
  { id: blockId, wanted, delivery }: BlockState,
): Promise<boolean> {
  const { runtime, connector, connection: used } = turn;
  const key = { connectionId: used.id, blockId };
  const record = (tx: Database, state: Partial<Delivery>) =>
    tx
      .insert(blockDeliveries)
      .values({ ...key, ...state })
      .onConflictDoUpdate({ target: [blockDeliveries.connectionId, blockDeliveries.blockId], set: state });

  const exists = delivery ? delivery.exists : false;
  const earlierDoubt = delivery?.resendAt && !turn.isDue(delivery.resendAt) ? delivery.resendAt : null;
  const resendAt = turn.lastLanding;
  const { minGapMs } = connector.limits;
  const mark = await turn.commit(minGapMs ? { sendAfter: turn.after(minGapMs) } : {}, async (tx) => {
    await record(tx, { held: null, refused: null, exists: exists || null, resendAt });
    const night = setup.window.from;
    return tx
      .insert(dirtyMarks)
      .values({ connectionId: used.id, firstNight: night, lastNight: night, bulk: true, notBefore: resendAt })
      .returning();
  });
  const settle = async (tx: Database, state: Partial<Delivery>) => {
    await record(tx, { exists, resendAt: earlierDoubt, ...state });
    for (const { id } of mark ?? []) await tx.delete(dirtyMarks).where(eq(dirtyMarks.id, id));
  };

  const { result, log } = await callChannel(runtime, turn, async (link) =>
    connector.sendBlock?.(wanted, exists, link),
  );
  if (result instanceof ChannelFailure && result.kind !== "refused") {
    if (!result.details.mayLandLate)
      await turn.commit({}, (tx) => settle(tx, result.details.neverSent ? {} : { exists: exists || null }));
    await log();
    if (!turn.signal?.aborted) await backOff(turn, used, result);
    return false;
  }

  const words =
    result instanceof ChannelFailure ? result.message : result?.kind === "refused" ? result.reason : null;
  const reason = words === null ? null : storable(words);
  const problem = problemOf(used, "refused-update", blockId);
  await recordReply(turn, reason === null, async (tx) => {
    if (reason === null) {
      await settle(tx, { held: wanted, exists: wanted.status !== "cancelled" });
      return closeProblem(tx, problem, runtime.now());
    }
    await settle(tx, { refused: wanted });
    const message = `${used.name} refused block ${wanted.code}: ${reason}`;
    await raiseProblem(tx, { ...problem, blockId, message, urgent: !isOpen(wanted) }, runtime.now());
  });
  await log(reason === null ? "ok" : "refused", reason ?? undefined);
  return true;
}

/** For a retry, or with `everything` a full sync. */
export async function forgetBlocks(
  db: Database,
  connectionId: string,
  what: "refusals" | "everything",
): Promise<void> {
  await db
    .update(blockDeliveries)
    .set({ refused: null, ...(what === "everything" && { held: null }) })
    .where(eq(blockDeliveries.connectionId, connectionId));
}
