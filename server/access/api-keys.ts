import { and, eq } from "drizzle-orm";
import { Refusal } from "@/domain/refusal";
import { only } from "@/server/db/database";
import { apiKeys } from "@/server/db/schema/access";
import { hashToken, newToken } from "@/server/secrets";
import type { Caller } from "./caller";

/** The key is shown this once: only its hash is kept. */
export async function createApiKey({ db, user, now }: Caller, { name }: { name: string }) {
  const key = `rw_${newToken()}`;
  const values = { userId: user.id, name, hash: hashToken(key), createdAt: now() };
  return { ...only(await db.insert(apiKeys).values(values).returning({ id: apiKeys.id })), key };
}

export function listApiKeys({ db, user }: Caller) {
  const { id, name, createdAt } = apiKeys;
  return db
    .select({ id, name, createdAt })
    .from(apiKeys)
    .where(eq(apiKeys.userId, user.id))
    .orderBy(createdAt);
}

export async function revokeApiKey({ db, user }: Caller, { id }: { id: string }): Promise<void> {
  const revoked = await db
    .delete(apiKeys)
    .where(and(eq(apiKeys.id, id), eq(apiKeys.userId, user.id)))
    .returning();
  if (revoked.length === 0) throw new Refusal("You have no such API key.", "not-found");
}
