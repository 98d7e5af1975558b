import { headers } from "next/headers";
import { cache } from "react";
import type { Caller } from "@/server/access/caller";
import { identifyRequest } from "@/server/access/session";
import { webRuntime } from "@/server/runtime";

/** Whether the browser is loading a page afresh, and not following a link within Roomwire. */
export async function isFreshPage(): Promise<boolean> {
  return (await headers()).get("accept")?.includes("text/html") === true;
}

/** Where the events stood before this page read anything. After a link, the tab holds older data too. */
export const eventMark = cache(async () => ((await isFreshPage()) ? webRuntime().events.mark() : undefined));

/** Who is asking for this page, or null when they are signed out. */
export const visitor = cache(async (): Promise<Caller | null> => {
  // Read first: it tells the build, which has no database, that the page is dynamic.
  const sent = await headers();
  // Taken now, since every read needs the visitor.
  await eventMark();
  const runtime = webRuntime();
  const user = await identifyRequest(runtime, sent);
  return user && { ...runtime, user };
});
