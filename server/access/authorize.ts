import { and, eq, sql } from "drizzle-orm";
import { z } from "zod";
import type { Property } from "@/domain/catalog";
import { referenceInput } from "@/domain/input";
import { type Night, todayIn } from "@/domain/night";
import { Refusal } from "@/domain/refusal";
import { may, type Permission, type Role, whyNot } from "@/domain/roles";
import { memberships } from "@/server/db/schema/access";
import { properties } from "@/server/db/schema/catalog";
import type { Caller } from "./caller";

/** The base of every input that concerns one property. */
export const inProperty = z.strictObject({ property: referenceInput });
export type InProperty = z.output<typeof inProperty>;

export interface Grant {
  property: Property;
  role: Role;
  today: Night;
}

/** The first line of every use case. A stranger is not told whether the property exists. */
export async function authorize(caller: Caller, code: string, permission: Permission): Promise<Grant> {
  const [found] = await caller.db
    .select({ property: properties, role: memberships.role })
    .from(memberships)
    .innerJoin(properties, eq(properties.id, memberships.propertyId))
    .where(and(eq(memberships.userId, caller.user.id), sql`lower(${properties.code}) = lower(${code})`));
  if (!found) throw new Refusal(`You have no property "${code}".`, "not-found");
  if (!may(found.role, permission)) throw new Refusal(whyNot(found.role, permission), "forbidden");
  return { ...found, today: todayIn(found.property.timezone, caller.now()) };
}
