import type { NextAuthOptions } from "next-auth";
import Credentials from "next-auth/providers/credentials";
import type { Runtime } from "@/server/runtime";
import { identifyByPassword } from "./identify";
import { sessionCookie } from "./session";

const SESSION_DAYS = 14;

export function authOptions(runtime: Runtime): NextAuthOptions {
  return {
    secret: runtime.sessionKey,
    session: { strategy: "jwt", maxAge: SESSION_DAYS * 86_400 },
    cookies: { sessionToken: sessionCookie(runtime) },
    pages: { signIn: "/sign-in", error: "/sign-in" },
    providers: [
      Credentials({
        credentials: { email: { type: "email" }, password: { type: "password" } },
        authorize: (given) => identifyByPassword(runtime, String(given?.email), String(given?.password)),
      }),
    ],
  };
}
