import { randomUUID } from "node:crypto";
import { and, eq, inArray } from "drizzle-orm";
import { z } from "zod";
import { idInput, nameInput } from "@/domain/input";
import { asIssue } from "@/domain/issues";
import { msg } from "@/domain/message";
import { Refusal } from "@/domain/refusal";
import { APP_PERMISSIONS, type Permission } from "@/domain/roles";
import { authorize, type InProperty, inProperty } from "@/server/access/authorize";
import type { Caller } from "@/server/access/caller";
import { listProperties } from "@/server/access/describe-caller";
import type { Database } from "@/server/db/database";
import { lockProperty } from "@/server/db/lock-property";
import { apiKeys, memberships, users } from "@/server/db/schema/access";
import { properties } from "@/server/db/schema/catalog";
import { announce } from "@/server/events";
import { hashToken, newToken } from "@/server/secrets";
import { checkVersion, versionInput, versionOf } from "@/server/version";

const permissionsInput = z
  .array(z.enum(APP_PERMISSIONS))
  .refine((given) => !given.includes("administer") || given.includes("see-guests"), {
    error: asIssue(msg("access.appMustSeeGuests")),
  })
  .transform((given): Permission[] => APP_PERMISSIONS.filter((one) => one === "view" || given.includes(one)));

export const createAppInput = inProperty.extend({
  name: nameInput,
  signIn: z.enum(["key", "client-secret"]).default("key"),
  permissions: permissionsInput,
});

export const inApp = inProperty.extend({ id: idInput("app") });
type InApp = z.output<typeof inApp>;

function grantsOf(db: Database, appIds: string[]) {
  return db
    .select({
      id: users.id,
      name: users.name,
      property: properties.code,
      permissions: memberships.permissions,
    })
    .from(memberships)
    .innerJoin(users, and(eq(users.id, memberships.userId), eq(users.isApp, true)))
    .innerJoin(properties, eq(properties.id, memberships.propertyId))
    .where(inArray(users.id, appIds));
}

/** Replaces whatever the app signed in with, its tokens included. The secret is shown this once. */
async function issueSecret({ db, now }: Caller, id: string, kind: "key" | "client-secret") {
  const secret = `${kind === "key" ? "rw" : "rws"}_${newToken()}`;
  const own = eq(apiKeys.userId, id);
  // The secret first: that waits for any token that it is earning, which the next statement then sees.
  await db.delete(apiKeys).where(and(own, eq(apiKeys.kind, kind)));
  await db.delete(apiKeys).where(own);
  await db
    .insert(apiKeys)
    .values({ userId: id, name: kind, kind, hash: hashToken(secret), createdAt: now() });
  return { id, signIn: kind, secret };
}

export async function createApp(
  caller: Caller,
  { name, signIn, permissions, ...input }: z.output<typeof createAppInput>,
) {
  const { property } = await authorize(caller, input.property, "manage-access");
  return caller.db.transaction(async (db) => {
    const id = randomUUID();
    await db.insert(users).values({ id, name, email: `${id}@app.invalid`, passwordHash: "", isApp: true });
    await db.insert(memberships).values({ userId: id, propertyId: property.id, role: "viewer", permissions });
    return issueSecret({ ...caller, db }, id, signIn);
  });
}

/** The property's apps, and with no `permissions` those of the caller's other properties, which can be let in. */
export async function listApps(caller: Caller, input: InProperty) {
  const { property } = await authorize(caller, input.property, "manage-access");
  const { db, user } = caller;
  const administered = db
    .select({ id: memberships.propertyId })
    .from(memberships)
    .where(and(eq(memberships.userId, user.id), eq(memberships.role, "admin")));
  const apps = await db
    .selectDistinct({ id: users.id, name: users.name, signIn: apiKeys.kind, issuedAt: apiKeys.createdAt })
    .from(users)
    .innerJoin(memberships, eq(memberships.userId, users.id))
    .innerJoin(apiKeys, and(eq(apiKeys.userId, users.id), inArray(apiKeys.kind, ["key", "client-secret"])))
    .where(and(eq(users.isApp, true), inArray(memberships.propertyId, administered)))
    .orderBy(users.name);
  const grants = await grantsOf(
    db,
    apps.map(({ id }) => id),
  );
  const here = (id: string) => grants.find((grant) => grant.id === id && grant.property === property.code);
  const items = apps.map((app) => {
    const permissions = here(app.id)?.permissions ?? null;
    return { ...app, permissions, version: versionOf(permissions) };
  });
  return { items };
}

/** An app is known to the admins of its properties. `shared`: it has one that the caller does not administer. */
async function findApp(caller: Caller, id: string) {
  const grants = await grantsOf(caller.db, [id]);
  const own = (await listProperties(caller)).filter(({ role }) => role === "admin").map(({ code }) => code);
  const foreign = grants.filter(({ property }) => !own.includes(property));
  if (foreign.length === grants.length) throw new Refusal(msg("access.noApp", { id }), "not-found");
  return { shared: foreign.length > 0 };
}

export const setAppInput = inApp.extend({
  /** Null takes the app off the property, and deletes it with its last. */
  permissions: permissionsInput.nullable(),
  version: versionInput,
});

export async function setApp(
  caller: Caller,
  { id, permissions, ...input }: z.output<typeof setAppInput>,
): Promise<void> {
  const { property } = await authorize(caller, input.property, "manage-access");
  await findApp(caller, id);
  await caller.db.transaction(async (tx) => {
    await lockProperty(tx, property.id);
    const old = (await grantsOf(tx, [id])).find((grant) => grant.property === property.code);
    checkVersion(input.version, versionOf(old?.permissions ?? null));
    const own = eq(memberships.userId, id);
    if (permissions) {
      await tx
        .insert(memberships)
        .values({ userId: id, propertyId: property.id, role: "viewer", permissions })
        .onConflictDoUpdate({ target: [memberships.userId, memberships.propertyId], set: { permissions } });
    } else {
      await tx.delete(memberships).where(and(own, eq(memberships.propertyId, property.id)));
      if ((await tx.$count(memberships, own)) === 0) await tx.delete(users).where(eq(users.id, id));
    }
    await announce(tx, { propertyId: property.id, topic: "catalog" });
  });
}

export async function renewAppSecret(caller: Caller, { id, ...input }: InApp) {
  await authorize(caller, input.property, "manage-access");
  // The new secret would open its other properties too.
  if ((await findApp(caller, id)).shared) throw new Refusal(msg("access.renewSecret"), "conflict");
  return caller.db.transaction(async (db) => {
    const usesKey = (await db.$count(apiKeys, and(eq(apiKeys.userId, id), eq(apiKeys.kind, "key")))) > 0;
    return issueSecret({ ...caller, db }, id, usesKey ? "key" : "client-secret");
  });
}
