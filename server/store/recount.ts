import { sql } from "drizzle-orm";
import type { NightRange } from "@/domain/night";
import { prepared, unseen } from "@/server/db/prepared";

export type RoomNights = NightRange & { roomTypeId: number };

/**
 * Counts from the stays and blocks themselves rather than adding and subtracting, so a count cannot
 * drift. A room that is picked up from a block moves from held to sold.
 */
export const recount = prepared<RoomNights>()((given) => {
  const [roomTypeId, from, to] = [
    unseen(given.roomTypeId, "int"),
    unseen(given.from, "date"),
    unseen(given.to, "date"),
  ];
  return sql`
    with sold as materialized (
      select check_in, check_out from stays
      where room_type_id = ${roomTypeId} and counted and check_out > ${from} and check_in <= ${to}
    ), held as materialized (
      select n.night, sum(greatest(n.taken_elsewhere, case when b.status <> 'released' then n.rooms - (
        select count(*) from reservations r join stays s on s.reservation_id = r.id
        where r.block_id = b.id and s.counted and coalesce(s.picked_up_as, s.room_type_id) = n.room_type_id
          and s.check_in <= n.night and n.night < s.check_out
      ) end)) as rooms
      from block_nights n join blocks b on b.id = n.block_id
      where n.room_type_id = ${roomTypeId} and n.night between ${from} and ${to} and b.status <> 'cancelled'
      group by n.night
    )
    insert into room_nights (room_type_id, night, sold, held)
    select ${roomTypeId}::int, night, (select count(*) from sold where check_in <= night and night < check_out),
      coalesce((select rooms from held where held.night = nights.night), 0)
    from (select ${from}::date + generate_series(0, ${to}::date - ${from}::date) as night) nights
    on conflict (room_type_id, night) do update set sold = excluded.sold, held = excluded.held`;
});
