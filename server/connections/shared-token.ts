import { setTimeout as delay } from "node:timers/promises";
import { eq, sql } from "drizzle-orm";
import type { Link } from "@/server/channels/contract/link";
import { prepared } from "@/server/db/prepared";
import { channelTokens } from "@/server/db/schema/connections";
import type { Runtime } from "@/server/runtime";
import type { Connection } from "@/server/store/connection-rows";

/** How long the others wait for a sign-in, whose process may have died. */
const SIGN_IN_MS = 5000;
const LOOK_EVERY_MS = 100;

const selectToken = prepared<{ account: string }>()(({ account }, db) =>
  db.select().from(channelTokens).where(eq(channelTokens.account, account)),
);

type Token = { token: string; expiresAt: Date };

/** What this process has read or saved, which spares each request a statement until a token is rejected or runs out. */
const remembered = new WeakMap<Runtime["cipher"], Map<string, Token>>();

/**
 * The token of every connection that has these credentials at this address. The secret is part of the
 * account's key, so knowing a client id alone does not give a connection another hotel's token.
 */
export function sharedToken(
  { db, cipher, now }: Runtime,
  { channel, endpoint }: Connection,
  credentials: unknown,
): Link<unknown, unknown>["token"] & { release(): Promise<void> } {
  const account = cipher.fingerprint(JSON.stringify([channel, endpoint, credentials]));
  const own = eq(channelTokens.account, account);
  const tokens = remembered.get(cipher) ?? new Map<string, Token>();
  remembered.set(cipher, tokens);
  let isSigningIn = false;

  /** True for one caller at a time, and only while the token is still the one that it found useless. */
  async function claimSignIn(useless: string | null): Promise<boolean> {
    const signingInUntil = new Date(now().getTime() + SIGN_IN_MS);
    const claimed = await db
      .insert(channelTokens)
      .values({ account, expiresAt: signingInUntil, signingInUntil })
      .onConflictDoUpdate({
        target: channelTokens.account,
        set: { token: null, expiresAt: signingInUntil, signingInUntil },
        setWhere: sql`${channelTokens.token} is not distinct from ${useless}
          and coalesce(${channelTokens.signingInUntil} <= ${now().toISOString()}::timestamptz, true)`,
      })
      .returning({ account: channelTokens.account });
    return claimed.length > 0;
  }

  return {
    async load(rejected) {
      const known = tokens.get(account);
      if (known && !rejected && known.expiresAt > now()) return known.token;
      tokens.delete(account);
      for (let waited = 0; waited < SIGN_IN_MS; waited += LOOK_EVERY_MS) {
        const [row] = await selectToken(db, { account });
        const token = row?.token && row.expiresAt > now() ? cipher.decrypt(row.token) : null;
        if (row && token && token !== rejected) {
          tokens.set(account, { token, expiresAt: row.expiresAt });
          return token;
        }
        isSigningIn ||= await claimSignIn(row?.token ?? null);
        if (isSigningIn) break;
        await delay(LOOK_EVERY_MS);
      }
      return null;
    },
    async save(token, expiresAt) {
      const saved = { token: cipher.encrypt(token), expiresAt, signingInUntil: null };
      await db
        .insert(channelTokens)
        .values({ account, ...saved })
        .onConflictDoUpdate({ target: channelTokens.account, set: saved });
      tokens.set(account, { token, expiresAt });
      isSigningIn = false;
    },
    /** Lets the next connection try, after a sign-in that gave no token. */
    async release() {
      if (isSigningIn) await db.update(channelTokens).set({ signingInUntil: null }).where(own);
    },
  };
}
