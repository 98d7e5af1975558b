import { headers } from "next/headers";
import { cache } from "react";
import type { Caller } from "@/server/access/caller";
import { identifyRequest } from "@/server/access/session";
import { webRuntime } from "@/server/runtime";

/** Who is asking for this page, or null when they are signed out. */
export const visitor = cache(async (): Promise<Caller | null> => {
  // Read first: it tells the build, which has no database, that the page is dynamic.
  const sent = await headers();
  const runtime = webRuntime();
  const user = await identifyRequest(runtime, sent);
  return user && { ...runtime, user };
});
