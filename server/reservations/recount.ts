import { sql } from "drizzle-orm";
import type { NightRange } from "@/domain/night";
import type { Database } from "@/server/db/database";

export type RoomNights = NightRange & { roomTypeId: number };

/** Counts from the stays themselves rather than adding and subtracting, so a count cannot drift. */
export async function recount(tx: Database, { roomTypeId, from, to }: RoomNights): Promise<void> {
  await tx.execute(sql`
    with sold as materialized (
      select check_in, check_out from stays
      where room_type_id = ${roomTypeId} and counted and check_out > ${from} and check_in <= ${to}
    )
    insert into room_nights (room_type_id, night, sold)
    select ${roomTypeId}, night, (select count(*) from sold where check_in <= night and night < check_out)
    from (select ${from}::date + generate_series(0, ${to}::date - ${from}::date) as night) nights
    on conflict (room_type_id, night) do update set sold = excluded.sold`);
}
