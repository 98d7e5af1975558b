import { and, eq, gt, sql } from "drizzle-orm";
import { z } from "zod";
import { msg } from "@/domain/message";
import { Refusal } from "@/domain/refusal";
import { type Database, only } from "@/server/db/database";
import { passwordResets, users } from "@/server/db/schema/access";
import { tryMail } from "@/server/deliver-mail";
import type { Runtime } from "@/server/runtime";
import { hashToken, newToken } from "@/server/secrets";
import { sayIn } from "@/server/wording";
import { confirmPassword, currentPasswordInput } from "./account";
import { audit } from "./audit";
import type { Caller } from "./caller";
import { emailInput } from "./create-first-admin";
import { hasEmail } from "./identify";
import { hashPassword, passwordInput } from "./password";
import { throttle } from "./throttle";
import { NO_TWO_STEP } from "./two-step";

const RESET_MS = 3_600_000;

/** Ends every session of theirs, and any reset link that is still out. */
async function setPassword(tx: Database, { now }: Runtime, id: string, passwordHash: string, deed: string) {
  const set = { passwordHash, sessionEpoch: sql`${users.sessionEpoch} + 1` };
  const user = only(await tx.update(users).set(set).where(eq(users.id, id)).returning());
  await tx.delete(passwordResets).where(eq(passwordResets.userId, id));
  await audit(tx, { user, now }, deed);
}

export const changePasswordInput = currentPasswordInput.extend({ password: passwordInput });

export async function changePassword(
  caller: Caller,
  input: z.output<typeof changePasswordInput>,
): Promise<void> {
  const { id } = await confirmPassword(caller, input.current);
  const hash = await hashPassword(input.password);
  await caller.db.transaction((tx) => setPassword(tx, caller, id, hash, "Change their password"));
}

async function issueResetLink({ db, url, now }: Runtime, userId: string): Promise<string> {
  const token = newToken();
  const reset = { hash: hashToken(token), expiresAt: new Date(now().getTime() + RESET_MS) };
  await db
    .insert(passwordResets)
    .values({ userId, ...reset })
    .onConflictDoUpdate({ target: passwordResets.userId, set: reset });
  return `${url}/reset-password?token=${token}`;
}

export const requestResetInput = z.strictObject({ email: emailInput });

/** Answers alike, and as fast, whether or not the address has an account. */
export async function requestReset(
  runtime: Runtime,
  { email }: z.output<typeof requestResetInput>,
  address: string,
) {
  if (!runtime.mail) throw new Refusal(msg("access.noMail"), "conflict");
  await throttle(runtime, [
    [`reset from ${address}`, 20],
    [`reset ${email.toLowerCase()}`, 3],
  ]);
  void mailResetLink(runtime, email).catch((err) =>
    runtime.log.error({ err }, "A reset link could not be made"),
  );
}

async function mailResetLink(runtime: Runtime, email: string): Promise<void> {
  const [user] = await runtime.db.select().from(users).where(hasEmail(email));
  // Someone whom the provider has locked out must not get back in with a password.
  if (!user || (runtime.oidc && !user.passwordHash)) return;
  const link = await issueResetLink(runtime, user.id);
  const say = sayIn(user.language ?? runtime.browserLanguage ?? "en");
  await tryMail(runtime, {
    to: { name: user.name, address: user.email },
    subject: say(msg("mail.reset")),
    text: say(msg("mail.resetText", { link })),
  });
}

/** For the operator's command. It also switches two-step sign-in off, since the phone may be what was lost. */
export async function unlockAccount(runtime: Runtime, email: string): Promise<string> {
  return runtime.db.transaction(async (tx) => {
    const [user] = await tx.update(users).set(NO_TWO_STEP).where(hasEmail(email)).returning();
    if (!user) throw new Refusal(msg("access.nobodySignsInAs", { email }), "not-found");
    await audit(tx, { user, now: runtime.now }, "Get a reset link from the server's operator");
    return issueResetLink({ ...runtime, db: tx }, user.id);
  });
}

export const resetPasswordInput = z.strictObject({
  token: z.string().trim().max(200),
  password: passwordInput,
});

export async function resetPassword(
  runtime: Runtime,
  input: z.output<typeof resetPasswordInput>,
): Promise<void> {
  const valid = and(
    eq(passwordResets.hash, hashToken(input.token)),
    gt(passwordResets.expiresAt, runtime.now()),
  );
  await runtime.db.transaction(async (tx) => {
    const [reset] = await tx.delete(passwordResets).where(valid).returning();
    if (!reset) throw new Refusal(msg("access.linkOver"), "forbidden");
    await setPassword(tx, runtime, reset.userId, await hashPassword(input.password), "Reset their password");
  });
}
