import { setupTokens, users } from "@/server/db/schema/access";
import type { Runtime } from "@/server/runtime";
import { hashToken, newToken } from "@/server/secrets";

export async function needsSetup({ db }: Runtime): Promise<boolean> {
  return (await db.$count(users)) === 0;
}

/** A token for the page that creates the first admin, or null once there is one. */
export async function issueSetupToken(runtime: Runtime): Promise<string | null> {
  if (!(await needsSetup(runtime))) return null;
  const token = newToken();
  await runtime.db.insert(setupTokens).values({ hash: hashToken(token) });
  return token;
}
