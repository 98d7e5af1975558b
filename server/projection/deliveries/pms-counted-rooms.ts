import { and, eq, lte, type SQL, sql } from "drizzle-orm";
import { msg } from "@/domain/message";
import { type Night, nightsIn, rangeOfStay } from "@/domain/night";
import type { RoomUse } from "@/domain/selling/rooms-left";
import type { Database } from "@/server/db/database";
import { lockProperty } from "@/server/db/lock-property";
import { pmsCountedRooms } from "@/server/db/schema/property-systems";
import { finishChange } from "@/server/store/finish-change";
import type { Setup } from "../setup";
import type { Item, Row } from "./item";

// A property system's count has taken off the bookings that it knows, and a push says neither which
// those are nor when it was worked out. So each booking's rooms are kept between the fewest and the
// most that a push can have counted, until the system confirmed them longer ago than a push can be old.

const FULL_PUSH = "full-push";

export interface Count {
  roomTypeId: number;
  night: Night;
  rooms: number;
}

const at = (time: Date, laterByMs = 0): SQL =>
  sql`${new Date(time.getTime() + laterByMs).toISOString()}::timestamptz`;

/** What a booking's delivery does to its counted rooms. `stays` are those that the system is to hold. */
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
      // A count that the system's own sale or cancellation has brought back to what it was is not pushed.
      const askAt = sql`case when ${pmsCountedRooms.askAt} is null then ${at(now, ageMs + propertySystem.pushEveryMs)} else ${at(now, ageMs)} end`;
      await tx
        .update(pmsCountedRooms)
        .set({ sureFrom: at(now, ageMs), askAt })
        .where(and(own, sql`${pmsCountedRooms.sureFrom} is null`));
      await scheduleFullPush(tx, connection.id, now);
    },
  };
}

/** Before a request: from now on the system may hold the old rooms or the new. */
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
  await lockProperty(tx, propertyId);
  // A push that still waits may have arrived before the rooms were sure to be counted.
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

  // A room that is given back may be sold there at once, which leaves its count as it was and unpushed.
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

/** For each count of a push: the most of our rooms that it can have taken off, and how many of them it may not have. */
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

/** Has the worker come back when the first confirmed holding has waited long enough for a push. */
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
