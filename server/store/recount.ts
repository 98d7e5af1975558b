import { eq, max, min, or, sql } from "drizzle-orm";
import { groupBy } from "es-toolkit";
import { joinRanges, type NightRange, rangeOfStay } from "@/domain/night";
import type { Database } from "@/server/db/database";
import { prepared } from "@/server/db/prepared";
import { heldRooms } from "@/server/db/schema/direct";
import { stays } from "@/server/db/schema/reservations";

export type RoomNights = NightRange & { roomTypeId: number };

/**
 * Counts from the stays, blocks and holds themselves rather than adding and subtracting, so a count cannot
 * drift. A room that is picked up from a block moves from held to sold.
 */
export async function recount(tx: Database, nights: RoomNights[]): Promise<void> {
  // A statement may write each night only once.
  const ranges = Object.entries(groupBy(nights, ({ roomTypeId }) => roomTypeId)).flatMap(([id, ofType]) =>
    joinRanges(ofType).map((range) => ({ id: Number(id), ...range })),
  );
  if (ranges.length > 0) await recountRanges(tx, { ranges });
}

/** `unitsFor` in SQL, for a row of `stays` and one of `room_types` under these names. */
export const unitsOfStay = (stay: string, roomType: string) =>
  sql.raw(`case when ${roomType}.sold_by = 'bed' then greatest(${stay}.guests, 1) else 1 end`);

// A night's sold count is the running total of arrivals less departures, so each stay is read once.
const recountRanges = prepared<{ ranges: (NightRange & { id: number })[] }>()(
  ({ ranges }) => sql`
    insert into room_nights (room_type_id, night, sold, held)
    select wanted.id, counted.* from json_to_recordset(${ranges}::json) as wanted(id int, "from" date, "to" date)
    join room_types t on t.id = wanted.id,
    lateral (
      select night, sum(sum(arriving)) over (order by night), coalesce(sum(held), 0) from (
        select wanted.from + generate_series(0, wanted.to - wanted.from) as night, 0 as arriving, 0 as held
        union all
        select moved.night, moved.sign * ${unitsOfStay("stays", "t")}, 0
        from stays, lateral (values (greatest(check_in, wanted.from), 1), (check_out, -1)) moved (night, sign)
        where room_type_id = wanted.id and counted and check_out > wanted.from and check_in <= wanted.to
        union all
        select n.night, 0, greatest(n.taken_elsewhere, case when b.status <> 'released' then n.rooms - (
          select coalesce(sum(${unitsOfStay("s", "t")}), 0) from reservations r join stays s on s.reservation_id = r.id
          where r.block_id = b.id and s.counted and coalesce(s.picked_up_as, s.room_type_id) = n.room_type_id
            and s.check_in <= n.night and n.night < s.check_out
        ) end)
        from block_nights n join blocks b on b.id = n.block_id
        where n.room_type_id = wanted.id and n.night between wanted.from and wanted.to and b.status <> 'cancelled'
        union all
        select h.check_in + day, 0, ${unitsOfStay("h", "t")}
        from held_rooms h, generate_series(
          greatest(wanted.from - h.check_in, 0), least(wanted.to, h.check_out - 1) - h.check_in) day
        where h.room_type_id = wanted.id
      ) parts where night <= wanted.to group by night
    ) counted
    on conflict (room_type_id, night) do update set sold = excluded.sold, held = excluded.held`,
);

/** Every night on which the room type has a stay or a hold. */
export async function recountRoomType(tx: Database, roomTypeId: number): Promise<void> {
  const [{ from, to } = {}] = await tx
    .select({ from: min(stays.checkIn), to: max(stays.checkOut) })
    .from(stays)
    .where(or(eq(stays.roomTypeId, roomTypeId), eq(stays.pickedUpAs, roomTypeId)));
  const holds = await tx.select().from(heldRooms).where(eq(heldRooms.roomTypeId, roomTypeId));
  const all = [...holds, ...(from && to ? [{ checkIn: from, checkOut: to }] : [])];
  await recount(
    tx,
    all.map((stay) => ({ roomTypeId, ...rangeOfStay(stay) })),
  );
}
