import { eq } from "drizzle-orm";
import { z } from "zod";
import { msg } from "@/domain/message";
import { faultAt, Refusal } from "@/domain/refusal";
import { only } from "@/server/db/database";
import { users } from "@/server/db/schema/access";
import { requirePerson } from "./authorize";
import type { Caller } from "./caller";
import { matchesPassword } from "./password";
import { throttle } from "./throttle";

export const currentPasswordInput = z.strictObject({ current: z.string().max(1000) });

export type Account = typeof users.$inferSelect;

export async function loadAccount(caller: Caller) {
  requirePerson(caller);
  return only(await caller.db.select().from(users).where(eq(users.id, caller.user.id)));
}

export async function describeAccount(caller: Caller) {
  const { passwordHash, totpStep, recoveryHashes } = await loadAccount(caller);
  return {
    hasPassword: passwordHash !== "",
    twoStep: totpStep !== null,
    recoveryCodes: recoveryHashes.length,
  };
}

/** Keeps someone who finds a signed-in browser, or holds a key, from taking the account. Call it outside a transaction. */
export async function confirmPassword(caller: Caller, current: string) {
  const account = await loadAccount(caller);
  const forgive = await throttle(caller, [[`confirm ${account.id}`, 10]]);
  if (!(await matchesPassword(current, account.passwordHash)))
    throw new Refusal(faultAt("current", msg("access.wrongPassword")));
  await forgive();
  return account;
}
