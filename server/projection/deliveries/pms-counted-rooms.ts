import { and, eq, lte, type SQL, sql } from "drizzle-orm";
import { msg } from "@/domain/message";
import { type Night, nightsIn, rangeOfStay } from "@/domain/night";
import type { RoomUse } from "@/domain/selling/rooms-left";
import type { Database } from "@/server/db/database";
import { lockBookings } from "@/server/db/lock-property";
import { pmsCountedRooms } from "@/server/db/schema/property-systems";
import { finishChange } from "@/server/store/finish-change";
import type { Setup } from "../setup";
import type { Item, Row } from "./item";

// A property system (PMS), such as apaleo, pushes how many rooms it has left. It has already taken off
// those of our bookings that it knows, and we take off all of ours, so the ones that it knows must be
// added back. But a push says neither which bookings it knows nor when it was worked out. So for each
// booking and night we keep the `fewest` and the `most` rooms that a push can have counted. The two
// agree from `sureFrom` on, when the system's confirmation is older than any push can be.
//
// A push sets three numbers on its night, from which `resolveRoom` works out what to offer:
//
//   stated    = the pushed count
//   inventory = stated + most
//   unsure    = most − fewest
//   available = min(stated, inventory − sold − unsure), less the rooms held for blocks
//
// For example, with five rooms, and pushes that are at most 30 seconds old:
//
//                                                  stated  inventory  sold  unsure  available
//   1. The system pushes 5.                           5        5       0      0        5
//   2. We sell a room, and the system confirms it.    5        5       1      0        4
//   3. Within 30 seconds, it pushes 4.                4        5       1      1        3
//   4. After 30 seconds, it pushes 4 again.           4        5       1      0        4
//   5. The guest cancels, and the system is told.     4        5       0      1        4
//   6. After 30 seconds, it pushes 5.                 5        5       0      0        5
//
// At 3, the missing room is either our booking (4 are left) or a sale of the system's own, pushed
// before it heard of ours (3 are left). We offer the lower number, and ask for the full push that comes
// at 4. At 5, the system may sell the freed room at once. Its count would stay 4, and it would push
// nothing, so the room stays off sale until a push shows it.
//
// In SQL, `pmsCountedRooms` is the table `holdings`.

const FULL_PUSH = "full-push";

export interface Count {
  roomTypeId: number;
  night: Night;
  rooms: number;
}

const at = (time: Date, laterByMs = 0): SQL =>
  sql`${new Date(time.getTime() + laterByMs).toISOString()}::timestamptz`;

/**
 * Keeps a booking's counted rooms in step with its delivery. `stays` are those that the system is being
 * sent.
 */
export function countingSteps(
  setup: Setup,
  reservationId: string,
  stays: RoomUse[],
): Pick<Item, "prepare" | "conclude"> {
  const { connection, connector, terms } = setup;
  const { propertySystem } = connector;
  if (!propertySystem) return {};
  const own = and(
    eq(pmsCountedRooms.connectionId, connection.id),
    eq(pmsCountedRooms.reservationId, reservationId),
  );
  return {
    prepare: (tx, now) => recordSending(tx, setup, reservationId, stays, now),
    async conclude(tx, outcome, now) {
      if (outcome === "absent") await tx.update(pmsCountedRooms).set({ rooms: 0, most: 0 }).where(own);
      else if (outcome !== "final") return;
      const ageMs = propertySystem.pushAgeMs(terms);
      // If a sale or cancellation of the system's own offsets this booking, its count does not change and
      // it pushes nothing. So a full push is scheduled, in case no other comes.
      const askAt = sql`case when ${pmsCountedRooms.askAt} is null then ${at(now, ageMs + propertySystem.pushEveryMs)} else ${at(now, ageMs)} end`;
      await tx
        .update(pmsCountedRooms)
        .set({ sureFrom: at(now, ageMs), askAt })
        .where(and(own, sql`${pmsCountedRooms.sureFrom} is null`));
      await scheduleFullPush(tx, connection.id, now);
    },
  };
}

/** Runs before a request. From then on, a push may count either the booking's old rooms or its new ones. */
async function recordSending(
  tx: Database,
  { catalog, connection, window }: Setup,
  reservationId: string,
  stays: RoomUse[],
  now: Date,
) {
  const { id, propertyId } = connection;
  const wanted = stays.flatMap((stay) =>
    nightsIn(rangeOfStay(stay)).map((night) => ({ id: stay.roomTypeId, night })),
  );
  await lockBookings(tx, propertyId);
  // A push that is stored but not yet applied counts as of its arrival, which may have been before
  // `sureFrom`.
  const firstWaiting = sql`(select min(received_at) from waiting_pushes where connection_id = ${id})`;
  const sure = sql`h.sure_from <= least(${at(now)}, ${firstWaiting})`;
  await tx.execute(sql`
    with wanted as (
      select id, night, count(*) as rooms from json_to_recordset(${JSON.stringify(wanted)}::json) as w(id int, night date)
      group by id, night
    ), known as (
      select room_type_id as id, night from holdings where connection_id = ${id} and reservation_id = ${reservationId}
    )
    insert into holdings as h (connection_id, reservation_id, room_type_id, night, rooms, fewest, most)
    select ${id}, ${reservationId}, id, night, coalesce(rooms, 0), 0, coalesce(rooms, 0)
    from wanted full join known using (id, night) where night >= ${window.from}
    on conflict (connection_id, reservation_id, room_type_id, night) do update set
      rooms = excluded.rooms, sure_from = null,
      fewest = least(excluded.rooms, case when ${sure} then h.rooms else h.fewest end),
      most = greatest(excluded.rooms, case when ${sure} then h.rooms else h.most end)
    where h.rooms <> excluded.rooms`);

  // The system may sell a freed room at once and push nothing, so the room becomes unsure (step 5 above).
  const withdrawn = await tx.execute<{ roomTypeId: number; night: Night }>(sql`
    with excess as (
      select room_type_id, night, credited - rooms as rooms from holdings
      where connection_id = ${id} and reservation_id = ${reservationId} and credited > rooms
    ), lowered as (
      update holdings set credited = rooms
      where connection_id = ${id} and reservation_id = ${reservationId} and credited > rooms
    )
    update room_nights n set unsure = n.unsure + excess.rooms from excess
    where (n.room_type_id, n.night) = (excess.room_type_id, excess.night) and n.stated is not null
    returning n.room_type_id as "roomTypeId", n.night::text`);
  const marks = withdrawn.map(({ roomTypeId, night }) => ({ roomTypeId, from: night, to: night }));
  await finishChange(tx, catalog, now, { subject: "calendar", nights: marks });
}

/**
 * For each count of a push, gives the `most` of our rooms that it can have taken off, and how many of those
 * are `unsure`. It records the rest as `credited`.
 */
export function matchPushedCounts(tx: Database, connectionId: string, counts: Count[], arrived: Date) {
  const sure = sql`sure_from <= ${at(arrived)}`;
  return tx.execute<Pick<Count, keyof Count> & { most: number; unsure: number }>(sql`
    with pushed as (
      select * from json_to_recordset(${JSON.stringify(counts)}::json) as p("roomTypeId" int, night date, rooms int)
    ), counted as (
      update holdings h set
        credited = case when ${sure} then h.rooms else fewest end,
        ask_at = case when ${sure} then null else coalesce(sure_from, ${at(arrived)}) end
      from pushed where connection_id = ${connectionId} and (room_type_id, h.night) = (pushed."roomTypeId", pushed.night)
      returning "roomTypeId", h.night, credited, case when ${sure} then h.rooms else most end as most
    )
    select "roomTypeId", night::text, rooms, coalesce(sum(most), 0)::int as most, coalesce(sum(most - credited), 0)::int as unsure
    from pushed left join counted using ("roomTypeId", night) group by "roomTypeId", night, rooms`);
}

/**
 * Schedules a request for a full push, for the earliest `askAt` of the rooms that the system has confirmed.
 */
export async function scheduleFullPush(tx: Database, connectionId: string, now: Date): Promise<void> {
  await tx.execute(sql`
    insert into deliveries (connection_id, kind, key, resend_at)
    select ${connectionId}, 'document', ${FULL_PUSH}, min(ask_at)
    from holdings join room_nights using (room_type_id, night)
    where connection_id = ${connectionId} and sure_from is not null and stated is not null and night > ${at(now)}::date - 2
    on conflict (connection_id, kind, key) do update set resend_at = excluded.resend_at`);
}

/** The request for a full push, once it is due. */
export function fullPushItems(
  { connection, connector: { propertySystem }, window }: Setup,
  rows: Row[],
  now: Date,
): Item[] {
  const row = rows.find(({ kind, key }) => kind === "document" && key === FULL_PUSH);
  if (!propertySystem || !row || !(row.dueAt || row.refused || (row.resendAt && row.resendAt <= now)))
    return [];
  const own = eq(pmsCountedRooms.connectionId, connection.id);
  return [
    {
      kind: "document",
      key: FULL_PUSH,
      label: msg("delivery.fullPush"),
      content: null,
      send: (_, link) => propertySystem.requestFullPush(link),
      async conclude(tx, _, answered) {
        await tx.delete(pmsCountedRooms).where(and(own, sql`${pmsCountedRooms.night} < ${window.from}`));
        // It is asked again if the push does not come.
        await tx
          .update(pmsCountedRooms)
          .set({ askAt: at(answered, propertySystem.pushEveryMs) })
          .where(and(own, lte(pmsCountedRooms.askAt, now)));
        await scheduleFullPush(tx, connection.id, answered);
      },
    },
  ];
}
