import { sql } from "drizzle-orm";
import type { Database } from "@/server/db/database";
import type { Cipher } from "@/server/secrets";

/** Every column that holds encrypted text. */
const SEALED = {
  channel_grants: ["refresh_token"],
  connections: ["credentials", "inbound_secret"],
  direct_orders: ["link"],
  direct_payments: ["opening"],
  offers: ["link"],
  users: ["totp_secret"],
  webhooks: ["secret"],
  idempotent_answers: ["body"],
};

/** Encrypts everything again under the current secret. What neither cipher can open is left as it is. */
export async function reseal(tx: Database, cipher: Cipher, older?: Cipher) {
  const counts = { resealed: 0, unreadable: 0 };
  for (const [table, columns] of Object.entries(SEALED)) {
    for (const column of columns) {
      const [rows, field] = [sql.identifier(table), sql.identifier(column)];
      const found = await tx.execute<{ place: string; sealed: string }>(
        sql`select ctid::text as place, ${field} as sealed from ${rows} where ${field} is not null for update`,
      );
      for (const { place, sealed } of found) {
        const text = cipher.decrypt(sealed) ?? older?.decrypt(sealed) ?? null;
        counts[text === null ? "unreadable" : "resealed"]++;
        if (text !== null)
          await tx.execute(
            sql`update ${rows} set ${field} = ${cipher.encrypt(text)} where ctid = ${place}::tid`,
          );
      }
    }
  }
  return counts;
}
