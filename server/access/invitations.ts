import { and, eq, gt } from "drizzle-orm";
import { z } from "zod";
import { flagInput, idInput, nameInput } from "@/domain/input";
import { msg } from "@/domain/message";
import { DAY_MS } from "@/domain/night";
import { faultAt, Refusal } from "@/domain/refusal";
import { inEnglish } from "@/domain/render-message";
import { ROLES, roleLabel } from "@/domain/roles";
import { type Database, only } from "@/server/db/database";
import { invitations, memberships, users } from "@/server/db/schema/access";
import { properties } from "@/server/db/schema/catalog";
import { tryMail } from "@/server/deliver-mail";
import { announce } from "@/server/events";
import type { Runtime } from "@/server/runtime";
import { hashToken, newToken } from "@/server/secrets";
import { audit } from "./audit";
import { authorize, type InProperty, inProperty } from "./authorize";
import type { Caller, User } from "./caller";
import { emailInput } from "./create-first-admin";
import { hasEmail, userColumns } from "./identify";
import { hashPassword, passwordInput } from "./password";

const VALID_DAYS = 7;

export const inviteInput = inProperty.extend({
  email: emailInput,
  role: z.enum(ROLES),
  /** Also e-mails the link, where a mail server is set. */
  mail: flagInput.default(true),
});

/** The link is shown this once. Inviting someone again replaces their earlier link. */
export async function invite(caller: Caller, { role, mail, ...input }: z.output<typeof inviteInput>) {
  const { property } = await authorize(caller, input.property, "manage-access");
  const { db, user } = caller;
  const email = input.email.toLowerCase();
  const [member] = await db
    .select({ id: users.id })
    .from(memberships)
    .innerJoin(users, eq(users.id, memberships.userId))
    .where(and(eq(memberships.propertyId, property.id), hasEmail(email)));
  if (member) throw new Refusal(faultAt("email", msg("access.alreadyMember", { email })), "conflict");

  const token = newToken();
  const offer = {
    role,
    invitedBy: user.id,
    hash: hashToken(token),
    expiresAt: new Date(caller.now().getTime() + VALID_DAYS * DAY_MS),
  };
  const { id } = only(
    await db
      .insert(invitations)
      .values({ propertyId: property.id, email, ...offer })
      .onConflictDoUpdate({ target: [invitations.propertyId, invitations.email], set: offer })
      .returning(),
  );
  const link = `${caller.url}/invitation?token=${token}`;
  const about = { name: user.name, property: property.name };
  const subject = inEnglish(msg("mail.invitation", about)).replace(/\s+/g, " ");
  const body = msg("mail.invitationText", { subject, role: roleLabel(role), days: VALID_DAYS });
  const text = `${inEnglish(body)}\n\n${link}\n`;
  return {
    id,
    link,
    mailed: mail && (await tryMail(caller, { to: { name: "", address: email }, subject, text })),
  };
}

export async function listInvitations(caller: Caller, input: InProperty) {
  const { property } = await authorize(caller, input.property, "manage-access");
  const { id, email, role, expiresAt } = invitations;
  const open = and(eq(invitations.propertyId, property.id), gt(expiresAt, caller.now()));
  return {
    items: await caller.db
      .select({ id, email, role, expiresAt })
      .from(invitations)
      .where(open)
      .orderBy(email),
  };
}

export const inInvitation = inProperty.extend({ id: idInput("invitation") });

export async function withdrawInvitation(
  caller: Caller,
  input: z.output<typeof inInvitation>,
): Promise<void> {
  const { property } = await authorize(caller, input.property, "manage-access");
  const own = and(eq(invitations.id, input.id), eq(invitations.propertyId, property.id));
  if ((await caller.db.delete(invitations).where(own).returning()).length === 0)
    throw new Refusal(msg("access.noInvitation"), "not-found");
}

/** Null for a link that is wrong, used or too old. */
export async function readInvitation({ db, now }: Runtime, token: string) {
  const [found] = await db
    .select({ invitation: invitations, property: properties })
    .from(invitations)
    .innerJoin(properties, eq(properties.id, invitations.propertyId))
    .where(and(eq(invitations.hash, hashToken(token)), gt(invitations.expiresAt, now())));
  return found
    ? { ...found, hasAccount: (await db.$count(users, hasEmail(found.invitation.email))) > 0 }
    : null;
}

export async function join(
  tx: Database,
  { now }: Runtime,
  user: User,
  invitation: typeof invitations.$inferSelect,
) {
  const { propertyId, role } = invitation;
  if ((await tx.delete(invitations).where(eq(invitations.hash, invitation.hash)).returning()).length === 0)
    throw new Refusal(msg("access.invitationJustUsed"), "conflict");
  await tx.insert(memberships).values({ userId: user.id, propertyId, role }).onConflictDoNothing();
  const { code } = only(await tx.select().from(properties).where(eq(properties.id, propertyId)));
  await audit(tx, { user, now }, "Accept an invitation", { property: code, details: { role } });
  await announce(tx, { propertyId, topic: "catalog" });
}

export const acceptInvitationInput = z.strictObject({
  token: z.string().trim().max(200),
  /** For someone who has no account yet. */
  account: z.strictObject({ name: nameInput, password: passwordInput }).optional(),
});

/** An existing account must be signed in, or whoever holds the link could take it over. */
export async function acceptInvitation(
  runtime: Runtime,
  signedIn: User | null,
  { token, account }: z.output<typeof acceptInvitationInput>,
): Promise<void> {
  const found = await readInvitation(runtime, token);
  if (!found) throw new Refusal(msg("access.invitationOver"), "forbidden");
  const { email } = found.invitation;
  const known = signedIn?.email.toLowerCase() === email ? signedIn : null;
  if (found.hasAccount && !known) throw new Refusal(msg("access.signInAs", { email }), "forbidden");

  await runtime.db.transaction(async (tx) => {
    const create = async () => {
      if (!account) throw new Refusal(faultAt("account", msg("access.accountNeeded")));
      const row = { email, name: account.name, passwordHash: await hashPassword(account.password) };
      const [user] = await tx.insert(users).values(row).onConflictDoNothing().returning(userColumns);
      if (!user) throw new Refusal(msg("access.signInAs", { email }), "forbidden");
      return user;
    };
    await join(tx, runtime, known ?? (await create()), found.invitation);
  });
}
