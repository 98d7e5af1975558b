import { sql } from "drizzle-orm";
import type { Database } from "@/server/db/database";

/** Queues a new booking or an urgent problem, in the caller's transaction, for everyone who asked for such. */
export async function queueMail(
  tx: Database,
  propertyId: number,
  about: { reservationId?: string; problemId?: string },
) {
  const { reservationId = null, problemId = null } = about;
  await tx.execute(sql`
    insert into mail_items (user_id, property_id, reservation_id, problem_id)
    select user_id, property_id, ${reservationId}::uuid, ${problemId}::uuid from mail_choices
    where property_id = ${propertyId} and ${reservationId ? sql`bookings` : sql`problems`}
    on conflict do nothing`);
}
