import { and, eq, gt, sql } from "drizzle-orm";
import { sortBy } from "es-toolkit";
import { z } from "zod";
import { flagInput, idInput, nameInput } from "@/domain/input";
import { listParam, msg } from "@/domain/message";
import { DAY_MS } from "@/domain/night";
import { faultAt, Refusal } from "@/domain/refusal";
import { ROLES, type Role, roleLabel } from "@/domain/roles";
import { type Database, only } from "@/server/db/database";
import { invitations, memberships, users } from "@/server/db/schema/access";
import { properties } from "@/server/db/schema/catalog";
import { tryMail } from "@/server/deliver-mail";
import { announce } from "@/server/events";
import type { Runtime } from "@/server/runtime";
import { hashToken, newToken } from "@/server/secrets";
import { sayIn } from "@/server/wording";
import { audit } from "./audit";
import { authorize, authorizeEach, type Grant, type InProperty, inProperty } from "./authorize";
import { type Caller, languageOfCaller, type User } from "./caller";
import { emailInput } from "./create-first-admin";
import { hasEmail, userColumns } from "./identify";
import { hashPassword, passwordInput } from "./password";

const VALID_DAYS = 7;

const offerInput = inProperty.extend({ role: z.enum(ROLES) });

export const inviteInput = offerInput.extend({
  email: emailInput,
  /** Further properties that the same link lets them into, each with its role. */
  alsoTo: z.array(offerInput).max(100).default([]),
  /** Also e-mails the link, where a mail server is set. */
  mail: flagInput.default(true),
});

type Offer = Grant & { input: { role: Role } };

/** The link is shown this once. Inviting someone again replaces their earlier link, in the properties named. */
export async function invite(caller: Caller, { mail, alsoTo, ...input }: z.output<typeof inviteInput>) {
  const { property } = await authorize(caller, input.property, "manage-access");
  const offers = await authorizeEach(caller, [input, ...alsoTo], "manage-access");
  const email = input.email.toLowerCase();
  await refuseMember(caller.db, offers, email);

  const token = newToken();
  const terms = {
    invitedBy: caller.user.id,
    hash: hashToken(token),
    expiresAt: new Date(caller.now().getTime() + VALID_DAYS * DAY_MS),
  };
  const rows = offers.map((offer) => ({
    propertyId: offer.property.id,
    email,
    role: offer.input.role,
    ...terms,
  }));
  const written = await caller.db
    .insert(invitations)
    .values(sortBy(rows, ["propertyId"]))
    .onConflictDoUpdate({
      target: [invitations.propertyId, invitations.email],
      set: { ...terms, role: sql`excluded.role` },
    })
    .returning();
  // The procedure records it in the first property.
  for (const { property, role } of alsoTo)
    await audit(caller.db, caller, "Invite a person", { property, details: { email, role } });

  const link = `${caller.url}/invitation?token=${token}`;
  const message = { to: { name: "", address: email }, ...writeInvitation(caller, offers, link) };
  const { id } = only(written.filter(({ propertyId }) => propertyId === property.id));
  return { id, link, mailed: mail && (await tryMail(caller, message)) };
}

async function refuseMember(db: Database, offers: Offer[], email: string): Promise<void> {
  const joined = await db
    .select({ id: memberships.propertyId })
    .from(memberships)
    .innerJoin(users, eq(users.id, memberships.userId))
    .where(hasEmail(email));
  const offer = offers.find(({ property }) => joined.some(({ id }) => id === property.id));
  if (!offer) return;
  const why =
    offers.length === 1
      ? msg("access.alreadyMember", { email })
      : msg("access.alreadyMemberOf", { email, property: offer.property.name });
  throw new Refusal(faultAt("email", why), "conflict");
}

/** Nothing is known of its reader yet, so it is in the language of their colleague. */
function writeInvitation(caller: Caller, offers: Offer[], link: string) {
  const [{ name }, say] = [caller.user, sayIn(languageOfCaller(caller))];
  const lines = offers.map(({ property, input }) => ({
    property: property.name,
    role: roleLabel(input.role),
  }));
  const { property, role } = only(lines);
  const isOne = lines.length === 1;
  const heading = isOne
    ? msg("mail.invitation", { name, property })
    : msg("mail.invitationToSeveral", { name, count: lines.length });
  const subject = say(heading).replace(/\s+/g, " ");
  const list = listParam(
    lines.map((line) => msg("mail.invitedTo", line)),
    "semicolon",
  );
  const body = isOne
    ? msg("mail.invitationText", { subject, role, days: VALID_DAYS })
    : msg("mail.invitationToSeveralText", { subject, list, days: VALID_DAYS });
  return { subject, text: `${say(body)}\n\n${link}\n` };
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

/** What the link still offers, since each property can withdraw its own part. Null where nothing is left. */
export async function readInvitation({ db, now }: Runtime, token: string) {
  const offers = await db
    .select({ invitation: invitations, property: properties })
    .from(invitations)
    .innerJoin(properties, eq(properties.id, invitations.propertyId))
    .where(and(eq(invitations.hash, hashToken(token)), gt(invitations.expiresAt, now())))
    .orderBy(properties.id);
  const [first] = offers;
  if (!first) return null;
  const { email } = first.invitation;
  return { email, offers, first, hasAccount: (await db.$count(users, hasEmail(email))) > 0 };
}

export async function join(
  tx: Database,
  { now }: Runtime,
  user: User,
  invitation: typeof invitations.$inferSelect,
) {
  const { propertyId, role } = invitation;
  const unchanged = and(eq(invitations.id, invitation.id), eq(invitations.hash, invitation.hash));
  if ((await tx.delete(invitations).where(unchanged).returning()).length === 0)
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
  const { email } = found;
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
    const user = known ?? (await create());
    for (const { invitation } of found.offers) await join(tx, runtime, user, invitation);
  });
}
