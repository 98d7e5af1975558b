import { and, eq, gt, or, sql } from "drizzle-orm";
import { prepared } from "@/server/db/prepared";
import { apiKeys, users } from "@/server/db/schema/access";
import type { Runtime } from "@/server/runtime";
import { hashToken } from "@/server/secrets";
import type { User } from "./caller";

export const userColumns = {
  id: users.id,
  email: users.email,
  name: users.name,
  createsProperties: users.createsProperties,
  isApp: users.isApp,
  language: users.language,
};

/** People only: an app's address is a placeholder. */
export const hasEmail = (email: string) =>
  sql`lower(${users.email}) = lower(${email.trim().replaceAll("\0", "")}) and not ${users.isApp}`;

const selectBySession = prepared<{ id: string; epoch: number; session: string | null }>()(
  ({ id, epoch, session }, db) =>
    db
      .select(userColumns)
      .from(users)
      .where(
        and(
          eq(users.id, id),
          eq(users.sessionEpoch, epoch),
          sql`not exists (select from ended_sessions where id = ${session})`,
        ),
      ),
);

/** Asked on every request, so that a removed user's session, or one from before a new password, ends at once. */
export async function identifyBySession(
  { db }: Runtime,
  id: string,
  epoch: number,
  session: string | null = null,
): Promise<User | null> {
  return (await selectBySession(db, { id, epoch, session }))[0] ?? null;
}

const selectByKey = prepared<{ hash: string; now: Date }>()(({ hash, now }, db) => {
  const usable = or(eq(apiKeys.kind, "key"), and(eq(apiKeys.kind, "token"), gt(apiKeys.expiresAt, now)));
  return db
    .select(userColumns)
    .from(apiKeys)
    .innerJoin(users, eq(users.id, apiKeys.userId))
    .where(and(eq(apiKeys.hash, hash), usable));
});

export async function identifyByKey({ db, now }: Runtime, key: string): Promise<User | null> {
  return (await selectByKey(db, { hash: hashToken(key), now: now() }))[0] ?? null;
}
