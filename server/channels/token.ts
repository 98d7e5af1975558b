import { harmless } from "./channel-failure";
import type { HttpReply, Link } from "./contract/link";

interface Bearer {
  /** Gets a new token and saves it. */
  signIn(): Promise<string>;
  send(token: string): Promise<HttpReply>;
  /** The statuses that a saved token may get where a new one would not. */
  stale: number[];
}

/**
 * Sends with the saved token, or else a new one. Turning a token down says nothing about the credentials
 * that earned it: even a new one can be revoked, or run out during a stall. So only the second new one counts.
 */
export async function withToken(
  { token }: Pick<Link<unknown, unknown>, "token">,
  { signIn, send, stale }: Bearer,
): Promise<HttpReply> {
  const saved = await token.load();
  const first = saved ? await send(saved) : null;
  if (first && !stale.includes(first.status)) return first;
  // Another connection may have replaced the rejected token already.
  const replaced = saved && (await token.load(saved));
  const shared = replaced ? await send(replaced) : null;
  if (shared && !stale.includes(shared.status)) return shared;
  const withNew = async () => send(await harmless(signIn));
  const second = await withNew();
  return second.status === 401 ? withNew() : second;
}
