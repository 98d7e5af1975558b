import { EventEmitter, on } from "node:events";
import { sql } from "drizzle-orm";
import type { Sql } from "postgres";
import { z } from "zod";
import type { Database } from "./db/database";
import { prepared } from "./db/prepared";

const CHANNEL = "roomwire_events";

const eventSchema = z.object({
  propertyId: z.int(),
  topic: z.enum(["calendar", "catalog", "sync", "reservations", "problems", "webhooks"]),
  /** The nights concerned, where that is known. */
  from: z.string().optional(),
  to: z.string().optional(),
});

/** Says what to read again. It carries no data, so it needs no filtering by role. */
export type PropertyEvent = z.infer<typeof eventSchema>;

/** PostgreSQL delivers it when the transaction commits, and never if it does not. */
export const notify = prepared<{ channel: string; payload: string }>()(
  ({ channel, payload }) => sql`select pg_notify(${channel}, ${payload})`,
);

export async function announce(db: Database, event: PropertyEvent): Promise<void> {
  await notify(db, { channel: CHANNEL, payload: JSON.stringify(event) });
}

/** One database connection per process, however many pages are open. */
export function createEventFeed(client: Sql) {
  const emitter = new EventEmitter().setMaxListeners(0);
  let listening: Promise<unknown> | undefined;

  return async function follow(propertyId: number, signal: AbortSignal | undefined) {
    listening ??= client.listen(CHANNEL, (payload) => {
      const event = eventSchema.parse(JSON.parse(payload));
      emitter.emit(String(event.propertyId), event);
    });
    try {
      await listening;
    } catch (error) {
      listening = undefined;
      throw error;
    }
    return on(emitter, String(propertyId), { signal }) as AsyncIterable<[PropertyEvent]>;
  };
}
