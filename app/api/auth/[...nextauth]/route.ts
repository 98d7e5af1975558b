import { NextRequest } from "next/server";
import NextAuth from "next-auth";
import { addressOf } from "@/server/access/address";
import { authOptions } from "@/server/access/auth-options";
import { limitSignIn } from "@/server/access/limit-sign-in";
import { respond } from "@/server/routers/respond";
import { webRuntime } from "@/server/runtime";

function handle(request: NextRequest, context: { params: Promise<{ nextauth: string[] }> }) {
  const runtime = webRuntime();
  return respond(runtime, async () => {
    const limited = new NextRequest(request.url, await limitSignIn(runtime, request));
    return NextAuth(limited, context, authOptions(runtime, addressOf(request.headers)));
  });
}

export { handle as GET, handle as POST };
