import { and, eq, sql } from "drizzle-orm";
import { z } from "zod";
import { nameInput } from "@/domain/input";
import { msg } from "@/domain/message";
import { Refusal } from "@/domain/refusal";
import { ROLES } from "@/domain/roles";
import { type Database, only } from "@/server/db/database";
import { lockProperty } from "@/server/db/lock-property";
import { invitations, memberships, users } from "@/server/db/schema/access";
import { announce } from "@/server/events";
import { checkVersion, versionInput, versionOf } from "@/server/version";
import { authorize, type InProperty, inProperty } from "./authorize";
import type { Caller } from "./caller";
import { emailInput } from "./create-first-admin";
import { hasEmail } from "./identify";
import { hashPassword, passwordInput } from "./password";

export async function listMembers(caller: Caller, input: InProperty) {
  const { property } = await authorize(caller, input.property, "manage-access");
  const members = await caller.db
    .select({
      name: users.name,
      email: users.email,
      role: memberships.role,
      twoStep: sql<boolean>`${users.totpStep} is not null`,
    })
    .from(memberships)
    .innerJoin(users, eq(users.id, memberships.userId))
    .where(and(eq(memberships.propertyId, property.id), eq(users.isApp, false)))
    .orderBy(users.name);
  return members.map((member) => ({ ...member, version: versionOf(member.role) }));
}

export const setMemberInput = inProperty.extend({
  email: emailInput,
  /** Null takes the person off the property. */
  role: z.enum(ROLES).nullable(),
  /** Used only for someone who has no account yet. */
  account: z.strictObject({ name: nameInput, password: passwordInput }).optional(),
  version: versionInput,
});

export async function setMember(
  caller: Caller,
  { email, role, account, ...input }: z.output<typeof setMemberInput>,
) {
  const { property } = await authorize(caller, input.property, "manage-access");
  await caller.db.transaction(async (tx) => {
    await lockProperty(tx, property.id);
    const [known] = await tx.select({ id: users.id }).from(users).where(hasEmail(email));
    const userId = known?.id ?? (await createAccount(tx, email, role ? account : undefined));
    const here = eq(memberships.propertyId, property.id);
    const own = and(here, eq(memberships.userId, userId));
    const [old] = await tx.select({ role: memberships.role }).from(memberships).where(own);
    checkVersion(input.version, versionOf(old?.role));

    if (role) {
      await tx
        .insert(memberships)
        .values({ userId, propertyId: property.id, role })
        .onConflictDoUpdate({ target: [memberships.userId, memberships.propertyId], set: { role } });
    } else {
      await tx.delete(memberships).where(own);
    }
    if ((await tx.$count(memberships, and(here, eq(memberships.role, "admin")))) === 0) {
      throw new Refusal(msg("access.adminNeeded"), "conflict");
    }
    // An invitation that is still out would let them back in, or undo the new role.
    await tx
      .delete(invitations)
      .where(and(eq(invitations.propertyId, property.id), eq(invitations.email, email.toLowerCase())));
    // Those that they sent would let in whoever they chose, themselves included.
    if (role !== "admin")
      await tx
        .delete(invitations)
        .where(and(eq(invitations.propertyId, property.id), eq(invitations.invitedBy, userId)));
    // Their open pages then learn of the new role, or that they have none.
    await announce(tx, { propertyId: property.id, topic: "catalog" });
  });
}

async function createAccount(tx: Database, email: string, account?: { name: string; password: string }) {
  if (!account) throw new Refusal(msg("access.noAccountYet", { email }));
  const passwordHash = await hashPassword(account.password);
  return only(await tx.insert(users).values({ email, name: account.name, passwordHash }).returning()).id;
}
