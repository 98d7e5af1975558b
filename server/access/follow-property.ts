import type { PropertyEvent } from "@/server/events";
import { authorize, type InProperty } from "./authorize";
import type { Caller } from "./caller";

/** A property's events, for as long as the caller may see it. "ready" says to read everything again. */
export async function* followProperty(caller: Caller, input: InProperty, signal: AbortSignal | undefined) {
  const { property } = await authorize(caller, input.property, "view");
  const events = await caller.follow(property.id, signal);
  yield { topic: "ready" } as Omit<PropertyEvent, "propertyId" | "topic"> & {
    topic: PropertyEvent["topic"] | "ready";
  };
  for await (const [{ topic, from, to }] of events) {
    await authorize(caller, input.property, "view");
    yield { topic, from, to };
  }
}
