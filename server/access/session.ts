import { and, eq, sql } from "drizzle-orm";
import type { NextAuthOptions } from "next-auth";
import { decode, type JWT } from "next-auth/jwt";
import { msg } from "@/domain/message";
import { Refusal } from "@/domain/refusal";
import { endedSessions, users } from "@/server/db/schema/access";
import type { Runtime } from "@/server/runtime";
import { hashToken } from "@/server/secrets";
import type { Caller, User } from "./caller";
import { identifyByKey, identifyBySession } from "./identify";

declare module "next-auth/jwt" {
  interface JWT {
    /** The same through every renewal of the cookie. */
    session?: string;
  }
}

/** Cookies ignore ports, so each installation names its own: two copies can then run side by side. */
export function sessionCookie({
  url,
  sessionKey,
}: Runtime): NonNullable<NonNullable<NextAuthOptions["cookies"]>["sessionToken"]> {
  const secure = url.startsWith("https:");
  const name = `${secure ? "__Secure-" : ""}roomwire-${hashToken(sessionKey).slice(0, 8)}`;
  return { name, options: { httpOnly: true, sameSite: "lax", path: "/", secure } };
}

/** Who is asking: the holder of an API key, or of a browser session. */
export async function identifyRequest(runtime: Runtime, headers: Pick<Headers, "get">): Promise<User | null> {
  const [, key] = /^Bearer\s+(\S+)\s*$/i.exec(headers.get("authorization") ?? "") ?? [];
  if (key) return identifyByKey(runtime, key);

  // Browsers send the cookie with requests from sibling sites too, which must not act as the user.
  const site = headers.get("sec-fetch-site");
  const isLink = headers.get("sec-fetch-mode") === "navigate" && !headers.get("origin");
  if (site && site !== "same-origin" && !isLink) return null;
  // Over plain HTTP, and in old browsers, only the origin says where a request comes from.
  const origin = headers.get("origin");
  const ours = [new URL(runtime.url).host, headers.get("host")];
  if (!site && origin && !(URL.canParse(origin) && ours.includes(new URL(origin).host))) return null;

  const prefix = `${sessionCookie(runtime).name}=`;
  const token = headers
    .get("cookie")
    ?.split(/;\s*/)
    .find((cookie) => cookie.startsWith(prefix))
    ?.slice(prefix.length);
  const claims = await decode({ token, secret: runtime.sessionKey }).catch(() => null);
  return claims?.sub
    ? identifyBySession(runtime, claims.sub, Number(claims.epoch ?? 0), claims.session)
    : null;
}

/** Deleting the cookie is not enough, since a copy of it would still be valid. */
export async function endSession({ db }: Runtime, { sub, epoch, session }: JWT): Promise<void> {
  if (session) await db.insert(endedSessions).values({ id: session }).onConflictDoNothing();
  // A cookie from before sessions had ids can only be ended with all of that person's.
  else if (sub)
    await db
      .update(users)
      .set({ sessionEpoch: sql`${users.sessionEpoch} + 1` })
      .where(and(eq(users.id, sub), eq(users.sessionEpoch, Number(epoch ?? 0))));
}

export function requireUser(runtime: Runtime, user: User | null): Caller {
  if (user) return { ...runtime, user };
  throw new Refusal(msg("access.signedOut"), "signed-out");
}
