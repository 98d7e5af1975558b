import { z } from "zod";
import type { FollowedEvent } from "@/server/events";
import { authorize, inProperty } from "./authorize";
import type { Caller } from "./caller";

export const followInput = inProperty.extend({
  /** The feed's mark from before the follower read anything. */
  since: z.string().max(100).optional(),
});

/** A property's events, for as long as the caller may see it. */
export async function* followProperty(
  caller: Caller,
  { since, ...input }: z.output<typeof followInput>,
  signal: AbortSignal | undefined,
): AsyncGenerator<FollowedEvent> {
  const { property } = await authorize(caller, input.property, "view");
  const events = await caller.events.follow(property.id, signal);
  const upToDate = since !== undefined && caller.events.isQuietSince(since, property.id);
  yield upToDate ? { topic: "ready", upToDate } : { topic: "ready" };
  for await (const [event] of events) {
    await authorize(caller, input.property, "view");
    yield event;
  }
}
