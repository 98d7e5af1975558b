import { eq } from "drizzle-orm";
import { memberships } from "@/server/db/schema/access";
import { properties } from "@/server/db/schema/catalog";
import type { Caller } from "./caller";

export function listProperties({ db, user }: Caller) {
  const { code, name, timezone, currency } = properties;
  return db
    .select({ code, name, timezone, currency, role: memberships.role })
    .from(memberships)
    .innerJoin(properties, eq(properties.id, memberships.propertyId))
    .where(eq(memberships.userId, user.id))
    .orderBy(properties.id);
}

export async function describeCaller(caller: Caller) {
  return { user: caller.user, properties: await listProperties(caller), demo: caller.sandboxUrl !== null };
}
