import { randomUUID } from "node:crypto";
import type { NextAuthOptions } from "next-auth";
import Credentials from "next-auth/providers/credentials";
import type { OAuthConfig } from "next-auth/providers/oauth";
import { Refusal } from "@/domain/refusal";
import type { Runtime } from "@/server/runtime";
import type { Account } from "./account";
import { endSession, sessionCookie } from "./session";
import { signInByPassword, signInByProvider } from "./sign-in";

const SESSION_DAYS = 14;

declare module "next-auth" {
  interface User {
    /** Absent for someone whom the provider knows and Roomwire does not. */
    epoch?: number;
  }
}

const sessionUser = ({ id, sessionEpoch }: Account) => ({ id, epoch: sessionEpoch });

function singleSignOn(runtime: Runtime): OAuthConfig<{ sub: string }>[] {
  if (!runtime.oidc) return [];
  const { issuer, clientId, clientSecret } = runtime.oidc;
  return [
    {
      ...{ id: "oidc", name: "Single sign-on", type: "oauth", clientId, clientSecret },
      wellKnown: `${issuer}/.well-known/openid-configuration`,
      authorization: { params: { scope: "openid email profile" } },
      idToken: true,
      checks: ["pkce", "state", "nonce"],
      async profile(claims) {
        const account = await signInByProvider(runtime, issuer, claims);
        return account ? sessionUser(account) : { id: claims.sub };
      },
    },
  ];
}

/** `address` is the caller's on the network. */
export function authOptions(runtime: Runtime, address: string): NextAuthOptions {
  return {
    secret: runtime.sessionKey,
    session: { strategy: "jwt", maxAge: SESSION_DAYS * 86_400 },
    cookies: { sessionToken: sessionCookie(runtime) },
    pages: { signIn: "/sign-in", error: "/sign-in" },
    logger: {
      error: (code, details) =>
        runtime.log.warn({ err: details instanceof Error ? details : details.error }, code),
    },
    callbacks: {
      signIn: ({ user }) => user.epoch !== undefined,
      jwt: ({ token, user }) => (user ? { sub: user.id, epoch: user.epoch, session: randomUUID() } : token),
    },
    events: { signOut: ({ token }) => endSession(runtime, token) },
    providers: [
      Credentials({
        credentials: { email: { type: "email" }, password: { type: "password" }, code: {} },
        async authorize(given) {
          const typed = {
            email: String(given?.email),
            password: String(given?.password),
            code: String(given?.code ?? ""),
          };
          // next-auth shows the browser the message of whatever is thrown.
          const account = await signInByPassword(runtime, typed, address).catch((err) => {
            if (err instanceof Refusal) throw new Error(JSON.stringify(err.faults));
            runtime.log.error({ err }, "A sign-in failed");
            throw new Error("SignInFailed");
          });
          return account && sessionUser(account);
        },
      }),
      ...singleSignOn(runtime),
    ],
  };
}
