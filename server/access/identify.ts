import { eq, sql } from "drizzle-orm";
import { apiKeys, users } from "@/server/db/schema/access";
import type { Runtime } from "@/server/runtime";
import { hashToken } from "@/server/secrets";
import type { User } from "./caller";
import { hashPassword, matchesPassword } from "./password";

export const userColumns = {
  id: users.id,
  email: users.email,
  name: users.name,
  createsProperties: users.createsProperties,
};

export const hasEmail = (email: string) =>
  sql`lower(${users.email}) = lower(${email.trim().replaceAll("\0", "")})`;

export async function identifyByPassword(
  { db }: Runtime,
  email: string,
  password: string,
): Promise<User | null> {
  const [found] = await db
    .select({ user: userColumns, hash: users.passwordHash })
    .from(users)
    .where(hasEmail(email));
  if (found) return (await matchesPassword(password, found.hash)) ? found.user : null;
  // Takes as long as a wrong password, so that the reply does not tell who has an account.
  await hashPassword(password);
  return null;
}

/** Asked on every request, so that a removed user's session ends at once. */
export async function identifyById({ db }: Runtime, id: string): Promise<User | null> {
  const [user] = await db.select(userColumns).from(users).where(eq(users.id, id));
  return user ?? null;
}

export async function identifyByKey({ db }: Runtime, key: string): Promise<User | null> {
  const [user] = await db
    .select(userColumns)
    .from(apiKeys)
    .innerJoin(users, eq(users.id, apiKeys.userId))
    .where(eq(apiKeys.hash, hashToken(key)));
  return user ?? null;
}
