import { and, eq, gt, isNull, not, or, sql } from "drizzle-orm";
import { z } from "zod";
import { nameInput } from "@/domain/input";
import { msg } from "@/domain/message";
import { faultAt, Refusal } from "@/domain/refusal";
import { invitations, users } from "@/server/db/schema/access";
import type { Runtime } from "@/server/runtime";
import type { Account } from "./account";
import { audit } from "./audit";
import { emailInput } from "./create-first-admin";
import { hasEmail } from "./identify";
import { join } from "./invitations";
import { matchesPassword } from "./password";
import { throttleSignIn } from "./throttle";
import { spendCode } from "./two-step";

/** Null for a wrong address or password. What the form can mend is refused under the field's name. */
export async function signInByPassword(
  runtime: Runtime,
  { email, password, code }: { email: string; password: string; code: string },
  address: string,
): Promise<Account | null> {
  const { db, now } = runtime;
  const [user] = await db.select().from(users).where(hasEmail(email));
  const forgive = await throttleSignIn(runtime, email, address, user?.sessionEpoch);
  if (!(await matchesPassword(password, user?.passwordHash ?? "")) || !user) return null;
  if (user.totpStep !== null) {
    if (!code) await forgive();
    if (!code) throw new Refusal(faultAt("code", msg("access.secondStepNeeded")));
    if (!(await spendCode(runtime, user, code)))
      throw new Refusal(faultAt("code", msg("access.secondStepWrong")));
  }
  await forgive();
  await audit(db, { user, now }, "Sign in", { details: { address } });
  return user;
}

const claimsSchema = z.object({
  sub: z.string().min(1),
  email: emailInput,
  email_verified: z.union([z.boolean(), z.stringbool()]).catch(false),
  name: nameInput.optional().catch(undefined),
});

/**
 * Single sign-on lets in only those who have an account or an invitation. The first time they are
 * matched by an address that the provider has verified, and from then on by its own id for them.
 */
export async function signInByProvider(
  runtime: Runtime,
  issuer: string,
  profile: unknown,
): Promise<Account | null> {
  const claims = claimsSchema.safeParse(profile).data;
  if (!claims) return null;
  const { email, name = email } = claims;
  const oidcSubject = `${issuer} ${claims.sub}`;
  return runtime.db.transaction(async (tx) => {
    let [user] = await tx.select().from(users).where(eq(users.oidcSubject, oidcSubject));
    const invited = claims.email_verified
      ? await tx
          .select()
          .from(invitations)
          .where(and(eq(invitations.email, email.toLowerCase()), gt(invitations.expiresAt, runtime.now())))
      : [];
    if (!user && claims.email_verified) {
      if (invited.length)
        await tx.insert(users).values({ email, name, passwordHash: "" }).onConflictDoNothing();
      const unbound = or(
        isNull(users.oidcSubject),
        not(sql`starts_with(${users.oidcSubject}, ${`${issuer} `})`),
      );
      [user] = await tx
        .update(users)
        .set({ oidcSubject })
        .where(and(hasEmail(email), unbound))
        .returning();
    }
    if (!user) return null;
    for (const invitation of invited) await join(tx, runtime, user, invitation);
    await audit(tx, { user, now: runtime.now }, "Sign in with single sign-on");
    return user;
  });
}
