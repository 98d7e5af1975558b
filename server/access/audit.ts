import { eq, sql } from "drizzle-orm";
import { z } from "zod";
import { NOT_RECORDED } from "@/domain/audit";
import { flagInput, referenceInput } from "@/domain/input";
import type { Database } from "@/server/db/database";
import { auditEntries, memberships } from "@/server/db/schema/access";
import { properties } from "@/server/db/schema/catalog";
import type { Caller, User } from "./caller";

/** The fields whose values are kept. Any other is only named, so that a new secret cannot slip in. */
export const KEPT = new Set(
  `active adultOffsets adultPercents baseOccupancy buckets cancellationTerms ceiling channel childrenAllowed code currency days
  defaults effect email events exchange floor force horizon hotelCode mappings markup maxAdults maxChildren
  maxOccupancy mealPlan mends minChildAge name parent percent permissions signIn ratePlan ratePlans retired role roomType roomTypes rules
  parts perPerson priceFrom soldBy stayDiscounts minOccupancy copyFrom when then position
  settings taxes timezone units checkIn checkOut correction entry listing sameWording
  from to yearly kind repeats year rounding weekend holidayPlaces
  cancellation deposit descriptions captions beds squareMetres breakfastServed dinnerServed amenities views website photo
  checkInFrom checkInUntil checkOutUntil closeUnaccepted colour terms privacy extras`.split(/\s+/),
);

const fields = z.record(z.string(), z.unknown()).catch({});
const uuid = z.guid().nullable().catch(null);

/** An entry for one property, or for each of the actor's when it concerns their own account. */
export async function audit(
  db: Database,
  { user, now }: { user: Pick<User, "id" | "name" | "email" | "isApp">; now(): Date },
  deed: string,
  { property, details = {} }: { property?: string | undefined; details?: Record<string, unknown> } = {},
): Promise<void> {
  const concerned =
    property === undefined
      ? await db
          .select({ id: memberships.propertyId })
          .from(memberships)
          .where(eq(memberships.userId, user.id))
      : await db
          .select({ id: properties.id })
          .from(properties)
          .where(sql`lower(${properties.code}) = lower(${property})`);
  if (concerned.length === 0) return;
  const actor = `${user.name} (${user.isApp ? "app" : user.email})`;
  await db
    .insert(auditEntries)
    .values(concerned.map(({ id }) => ({ propertyId: id, actor, deed, details, createdAt: now() })));
}

/** Looked up first, since the deed may be to delete it. */
async function nameOf(db: Database, id: string | null): Promise<string | undefined> {
  if (!id) return undefined;
  const [row] = await db.execute<{ name: string }>(sql`
    select name from connections where id = ${id} union all select name from webhooks where id = ${id}
    union all select name from users where id = ${id} union all select name from api_keys where id = ${id}
    union all select email from invitations where id = ${id}`);
  return row?.name;
}

/** Runs a procedure and records it in one transaction. `input` is unchecked until the procedure has accepted it. */
export function withAudit<T>(
  caller: Caller,
  deed: string,
  input: unknown,
  run: (caller: Caller) => Promise<T>,
): Promise<T> {
  return caller.db.transaction(async (tx) => {
    const { property, id, dryRun, previewVersion: _preview, version: _, ...rest } = fields.parse(input);
    // An invitation writes an entry in each further property, and one property's log says nothing of another.
    const { alsoTo: _others, ...given } = rest;
    const subject = await nameOf(tx, uuid.parse(id));
    const result = await run({ ...caller, db: tx });
    if (flagInput.safeParse(dryRun).data) return result;

    const entries = Object.entries(given).filter(([, value]) => value !== undefined);
    const kept = Object.fromEntries(
      entries.map(([field, value]) => [field, KEPT.has(field) ? value : NOT_RECORDED]),
    );
    // A new property is named by its code.
    const code = referenceInput.safeParse(property ?? ("timezone" in given ? given.code : undefined)).data;
    await audit(tx, caller, deed, { property: code, details: { ...(subject && { subject }), ...kept } });
    return result;
  });
}
