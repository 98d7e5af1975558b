import { and, eq, sql } from "drizzle-orm";
import { z } from "zod";
import type { Property } from "@/domain/catalog";
import { referenceInput } from "@/domain/input";
import { msg } from "@/domain/message";
import { type Night, todayIn } from "@/domain/night";
import { Refusal } from "@/domain/refusal";
import { may, type Permission, type Standing, whyNot } from "@/domain/roles";
import { prepared } from "@/server/db/prepared";
import { memberships } from "@/server/db/schema/access";
import { properties } from "@/server/db/schema/catalog";
import type { Caller } from "./caller";

/** The base of every input that concerns one property. */
export const inProperty = z.strictObject({ property: referenceInput });
export type InProperty = z.output<typeof inProperty>;

interface Grant {
  property: Property;
  role: Standing;
  today: Night;
}

const selectMembership = prepared<{ userId: string; code: string }>()(({ userId, code }, db) =>
  db
    .select({ property: properties, role: memberships.role, permissions: memberships.permissions })
    .from(memberships)
    .innerJoin(properties, eq(properties.id, memberships.propertyId))
    .where(and(eq(memberships.userId, userId), sql`lower(${properties.code}) = lower(${code})`)),
);

/** The first line of every use case. A stranger is not told whether the property exists. */
export async function authorize(caller: Caller, code: string, permission: Permission): Promise<Grant> {
  const [found] = await selectMembership(caller.db, { userId: caller.user.id, code });
  if (!found) throw new Refusal(msg("access.noProperty", { code }), "not-found");
  const { property } = found;
  const role = found.permissions ?? found.role;
  if (!may(role, permission)) throw new Refusal(whyNot(role, permission), "forbidden");
  return { property, role, today: todayIn(property.timezone, caller.now()) };
}

/** For what concerns a person's own account. */
export function requirePerson({ user }: Caller): void {
  if (user.isApp) throw new Refusal(msg("access.appHasNoAccount"), "forbidden");
}
