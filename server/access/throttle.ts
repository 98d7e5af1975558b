import { eq, sql } from "drizzle-orm";
import { msg } from "@/domain/message";
import { Refusal } from "@/domain/refusal";
import { attempts } from "@/server/db/schema/access";
import type { Runtime } from "@/server/runtime";
import { hashToken } from "@/server/secrets";

const WINDOW_MINUTES = 15;

/** Counted before the try is checked, so that tries made all at once cannot pass the limit. */
async function count({ db, now }: Runtime, subject: string): Promise<number> {
  const over = sql`${attempts.expiresAt} <= ${now().toISOString()}`;
  const [row] = await db
    .insert(attempts)
    .values({
      subject: hashToken(subject),
      count: 1,
      expiresAt: new Date(now().getTime() + WINDOW_MINUTES * 60_000),
    })
    .onConflictDoUpdate({
      target: attempts.subject,
      set: {
        count: sql`case when ${over} then 1 else ${attempts.count} + 1 end`,
        expiresAt: sql`case when ${over} then excluded.expires_at else ${attempts.expiresAt} end`,
      },
    })
    .returning();
  return row?.count ?? 1;
}

/** Each limit is a subject and how many tries it has. Gives a function that takes the try back, for one that succeeded. */
export async function throttle(runtime: Runtime, limits: [string, number][]): Promise<() => Promise<void>> {
  for (const [subject, limit] of limits) {
    if ((await count(runtime, subject)) > limit)
      throw new Refusal(msg("access.tooManyTries", { windowMinutes: WINDOW_MINUTES }), "too-many");
  }
  return async () => {
    for (const [subject] of limits)
      await runtime.db
        .update(attempts)
        .set({ count: sql`${attempts.count} - 1` })
        .where(eq(attempts.subject, hashToken(subject)));
  };
}

/**
 * One address has few tries at an account, so it cannot lock the owner out; the account has more, for
 * all addresses together. `epoch` makes a new password start afresh.
 */
export function throttleSignIn(runtime: Runtime, email: string, address: string, epoch = 0) {
  const account = `${email.trim().toLowerCase()} ${epoch}`;
  return throttle(runtime, [
    [`sign in ${account} from ${address}`, 10],
    [`sign in from ${address}`, 200],
    [`sign in ${account}`, 100],
  ]);
}
