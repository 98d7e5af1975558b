import { randomBytes } from "node:crypto";
import { and, arrayContains, eq, isNull, lt, or, sql } from "drizzle-orm";
import { Secret, TOTP } from "otpauth";
import { renderSVG } from "uqr";
import { z } from "zod";
import { msg } from "@/domain/message";
import { faultAt, Refusal } from "@/domain/refusal";
import { users } from "@/server/db/schema/access";
import type { Runtime } from "@/server/runtime";
import { hashToken } from "@/server/secrets";
import type { Account } from "./account";
import { confirmPassword, type currentPasswordInput, loadAccount } from "./account";
import { audit } from "./audit";
import type { Caller } from "./caller";

const RECOVERY_CODES = 10;

export const NO_TWO_STEP = { totpSecret: null, totpStep: null, recoveryHashes: [] };

type Confirmed = z.output<typeof currentPasswordInput>;

const bare = (code: string) => code.replace(/[\s-]/g, "").toLowerCase();

/** Takes a code from the app or a recovery code. Each works once, also when two arrive together. */
export async function spendCode(
  { db, cipher, now }: Runtime,
  account: Account,
  typed: string,
): Promise<boolean> {
  const code = bare(typed);
  const own = eq(users.id, account.id);
  const secret = account.totpSecret && cipher.decrypt(account.totpSecret);
  const timestamp = now().getTime();
  const drift =
    secret && /^\d{6}$/.test(code) ? new TOTP({ secret }).validate({ token: code, timestamp }) : null;
  if (drift !== null) {
    const totpStep = TOTP.counter({ timestamp }) + drift;
    const unused = or(isNull(users.totpStep), lt(users.totpStep, totpStep));
    return (await db.update(users).set({ totpStep }).where(and(own, unused)).returning()).length > 0;
  }
  const hash = hashToken(code);
  const spent = await db
    .update(users)
    .set({ recoveryHashes: sql`array_remove(${users.recoveryHashes}, ${hash})` })
    .where(and(own, arrayContains(users.recoveryHashes, [hash])))
    .returning();
  return spent.length > 0;
}

/** Nothing changes at sign-in until `confirmTwoStep` has seen a code. */
export async function beginTwoStep(caller: Caller, { current }: Confirmed) {
  const account = await confirmPassword(caller, current);
  if (account.totpStep !== null) throw new Refusal(msg("access.twoStepOn"), "conflict");
  const secret = new Secret();
  await caller.db
    .update(users)
    .set({ totpSecret: caller.cipher.encrypt(secret.base32) })
    .where(eq(users.id, account.id));
  const link = new TOTP({ issuer: "Roomwire", label: account.email, secret }).toString();
  return {
    secret: secret.base32,
    qr: `data:image/svg+xml,${encodeURIComponent(renderSVG(link, { border: 4 }))}`,
  };
}

export const confirmTwoStepInput = z.strictObject({ code: z.string().max(50) });

/** The recovery codes are shown this once. */
export async function confirmTwoStep(caller: Caller, { code }: z.output<typeof confirmTwoStepInput>) {
  const account = await loadAccount(caller);
  if (account.totpStep !== null) throw new Refusal(msg("access.twoStepOn"), "conflict");
  // 80 bits each, so that a fast hash is enough.
  const recoveryCodes = Array.from({ length: RECOVERY_CODES }, () =>
    randomBytes(10)
      .toString("hex")
      .replace(/.{5}(?=.)/g, "$&-"),
  );
  await caller.db.transaction(async (tx) => {
    if (!(await spendCode({ ...caller, db: tx }, account, code)))
      throw new Refusal(faultAt("code", msg("access.wrongFirstCode")));
    await tx
      .update(users)
      .set({ recoveryHashes: recoveryCodes.map((one) => hashToken(bare(one))) })
      .where(eq(users.id, account.id));
    await audit(tx, caller, "Switch on two-step sign-in");
  });
  return { recoveryCodes };
}

export async function endTwoStep(caller: Caller, { current }: Confirmed): Promise<void> {
  const { id } = await confirmPassword(caller, current);
  await caller.db.transaction(async (tx) => {
    await tx.update(users).set(NO_TWO_STEP).where(eq(users.id, id));
    await audit(tx, caller, "Switch off two-step sign-in");
  });
}
