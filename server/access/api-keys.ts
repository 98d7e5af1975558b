import { and, eq } from "drizzle-orm";
import { msg } from "@/domain/message";
import { Refusal } from "@/domain/refusal";
import { only } from "@/server/db/database";
import { apiKeys } from "@/server/db/schema/access";
import { hashToken, newToken } from "@/server/secrets";
import { requirePerson } from "./authorize";
import type { Caller } from "./caller";

/** The key is shown this once: only its hash is kept. */
export async function createApiKey(caller: Caller, { name }: { name: string }) {
  requirePerson(caller);
  const { db, user, now } = caller;
  const key = `rw_${newToken()}`;
  const values = { userId: user.id, name, hash: hashToken(key), createdAt: now() };
  return { ...only(await db.insert(apiKeys).values(values).returning({ id: apiKeys.id })), key };
}

export async function listApiKeys(caller: Caller) {
  requirePerson(caller);
  const { db, user } = caller;
  const { id, name, createdAt } = apiKeys;
  return db
    .select({ id, name, createdAt })
    .from(apiKeys)
    .where(eq(apiKeys.userId, user.id))
    .orderBy(createdAt);
}

export async function revokeApiKey(caller: Caller, { id }: { id: string }): Promise<void> {
  requirePerson(caller);
  const { db, user } = caller;
  const revoked = await db
    .delete(apiKeys)
    .where(and(eq(apiKeys.id, id), eq(apiKeys.userId, user.id)))
    .returning();
  if (revoked.length === 0) throw new Refusal(msg("access.noApiKey"), "not-found");
}
