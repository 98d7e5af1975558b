import { sql } from "drizzle-orm";
import type { Catalog } from "@/domain/catalog";
import { Draft } from "@/domain/edits/draft";
import { editableNights } from "@/domain/edits/plan-change";
import { MAX_INVENTORY } from "@/domain/fields";
import { msg } from "@/domain/message";
import { includesNight, type NightRange, spanOfNights, todayIn } from "@/domain/night";
import { commitChange } from "@/server/calendar/commit-change";
import type { PushedNight } from "@/server/channels/contract/inbound";
import { citeAll } from "@/server/channels/reply-failure";
import { type Database, only } from "@/server/db/database";
import type { waitingPushes } from "@/server/db/schema/property-systems";
import {
  type Count,
  matchPushedCounts,
  scheduleFullPush,
} from "@/server/projection/deliveries/pms-counted-rooms";
import type { Connection } from "@/server/store/connection-rows";
import { announceSync, lockConnection, problemOf } from "@/server/store/connection-rows";
import { finishChange } from "@/server/store/finish-change";
import { loadCalendar } from "@/server/store/load-calendar";
import { loadOwners, type OwnedMapping } from "@/server/store/load-owners";
import { raiseProblem } from "@/server/store/problems";
import { cellOf, type Fault, loadFaults, reviewFaults, saveFaults } from "@/server/store/push-faults";
import { setSyncState } from "@/server/store/sync-state";
import { planRateNight } from "./plan-push";

/**
 * Writes a push as one change, under the property's lock. A bad count, price or restriction is left out,
 * and the rest still goes in.
 */
export async function takeCalendar(
  tx: Database,
  catalog: Catalog,
  { connectionId: id, nights: pushed, unreadable, receivedAt: arrived }: typeof waitingPushes.$inferSelect,
  now: () => Date,
): Promise<void> {
  const owned = (await loadOwners(tx, catalog.property.id)).filter(({ connectionId }) => connectionId === id);
  if (owned.length === 0) return;
  // The lock keeps out a sync run, which takes the same one to confirm counted rooms.
  const connection = only(await lockConnection(tx, { id }));
  await setSyncState(tx, id, { lastConfirmedAt: arrived });
  if (unreadable.length > 0) {
    const message = msg("problem.unreadablePush", { connection: connection.name, why: citeAll(unreadable) });
    await raiseProblem(
      tx,
      { ...problemOf(connection, "unreadable-message"), message, urgent: true },
      arrived,
    );
  }

  const editable = editableNights(todayIn(catalog.property.timezone, arrived));
  const nights = pushed.filter(({ night }) => includesNight(editable, night));
  const range = spanOfNights(nights);
  await announceSync(tx, connection);
  if (!range) return;

  const roomTypeIds = [...new Set(owned.map(({ roomTypeId }) => roomTypeId))];
  const draft = new Draft(await loadCalendar(tx, catalog, range, roomTypeIds));
  const faults = await loadFaults(tx, connection, range);
  const counts = planNights(draft, catalog, owned, nights, faults, id);
  await writeCounts(tx, catalog, draft, connection, counts, range, arrived);
  await scheduleFullPush(tx, id, arrived);
  const change = draft.change();
  if (change.rows.length > 0) {
    const author = { user: { id: null, name: connection.name }, now };
    await commitChange(tx, author, catalog, change, { source: "system" });
  }
  await saveFaults(tx, connection, range, [...faults.values()]);
  await reviewFaults(tx, connection, editable.from, arrived);
}

/** Writes the rates into the draft, brings `faults` up to date, and gives the rooms' counts. */
function planNights(
  draft: Draft,
  catalog: Catalog,
  owned: OwnedMapping[],
  nights: PushedNight[],
  faults: Map<string, Fault>,
  connectionId: string,
): Count[] {
  const counts = new Map<string, Count>();
  for (const pushed of nights) {
    const { channelRoom, channelRate, night, count } = pushed;
    const ofRoom = owned.filter((mapping) => mapping.channelRoom === channelRoom);
    const mapping = ofRoom.find((other) => other.channelRate === channelRate);
    const roomRate = catalog.roomRates.find(({ id }) => id === mapping?.roomRateId);
    const roomTypeId = ofRoom[0]?.roomTypeId;
    const unmapped = roomTypeId ? msg("push.rateUnmapped") : msg("push.roomUnmapped", { channelRoom });
    const { reasons, closed } = roomRate
      ? planRateNight(draft, catalog, roomRate, pushed, faults.get(cellOf(pushed)))
      : { reasons: { mapping: unmapped } as Fault["reasons"], closed: false };

    if (count && roomTypeId) {
      reasons.count = "fault" in count ? count.fault : undefined;
      const key = `${roomTypeId} ${night}`;
      // A room's rates share one count. Should they differ, the lowest holds.
      const rooms = Math.min("fault" in count ? 0 : count.rooms, counts.get(key)?.rooms ?? MAX_INVENTORY);
      counts.set(key, { roomTypeId, night, rooms: Math.max(-MAX_INVENTORY, rooms) });
    }
    if (Object.values(reasons).some(Boolean))
      faults.set(cellOf(pushed), { connectionId, channelRoom, channelRate, night, reasons, closed });
    else faults.delete(cellOf(pushed));
  }
  return [...counts.values()];
}

/**
 * The inventory is what the system has left, plus the most of our rooms that it can have taken off. See the
 * worked example in pms-counted-rooms.ts.
 */
async function writeCounts(
  tx: Database,
  catalog: Catalog,
  draft: Draft,
  { id }: Connection,
  counts: Count[],
  range: NightRange,
  arrived: Date,
): Promise<void> {
  const matched = await matchPushedCounts(tx, id, counts, arrived);
  for (const { roomTypeId, night, rooms, most } of matched) {
    const inventory = Math.min(MAX_INVENTORY, Math.max(0, rooms + most));
    draft.write({ roomTypeId, roomRateId: null }, night, "inventory", inventory);
  }
  const changed = matched.filter(({ roomTypeId, night, rooms, unsure }) => {
    const before = draft.before.rooms[roomTypeId]?.[night];
    return before?.stated !== rooms || (before.unsure ?? 0) !== unsure;
  });
  if (changed.length === 0) return;
  await tx.execute(sql`
    insert into room_nights (room_type_id, night, stated, unsure)
    select * from json_to_recordset(${JSON.stringify(changed)}::json) as n("roomTypeId" int, night date, rooms int, unsure int)
    on conflict (room_type_id, night) do update set stated = excluded.stated, unsure = excluded.unsure`);
  // `stated` and `unsure` change what is on sale even where the inventory stays the same. No change is
  // committed then, so the nights are marked here.
  const roomTypeIds = new Set(changed.map(({ roomTypeId }) => roomTypeId));
  const nights = [...roomTypeIds].map((roomTypeId) => ({ roomTypeId, ...range }));
  await finishChange(tx, catalog, arrived, { subject: "calendar", nights });
}
