import type { NextRequest } from "next/server";
import NextAuth from "next-auth";
import { addressOf } from "@/server/access/address";
import { authOptions } from "@/server/access/auth-options";
import { webRuntime } from "@/server/runtime";

const handle = (request: NextRequest, context: { params: Promise<{ nextauth: string[] }> }) =>
  NextAuth(request, context, authOptions(webRuntime(), addressOf(request.headers)));

export { handle as GET, handle as POST };
