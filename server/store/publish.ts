import { randomUUID } from "node:crypto";
import { type SQL, sql } from "drizzle-orm";
import type { WebhookEvent } from "@/domain/webhook";
import type { Database } from "@/server/db/database";
import { prepared } from "@/server/db/prepared";
import { WORK_CHANNEL } from "./mark-dirty";

/** The payload of the notification that tells a worker to look for webhook events to send. */
export const WEBHOOK_WORK = "webhooks";

/** `data` must hold no guest details. */
export type NewEvent<Type = WebhookEvent> = { type: Type; data: object };

/** One statement, which costs next to nothing where no endpoint listens. */
function queuer<To extends string | number, Type>(endpoints: (to: SQL) => SQL) {
  const insert = prepared<{ to: To; events: object[]; time: Date }>()(
    ({ to, events, time }) => sql`
      with queued as (
        insert into webhook_deliveries (webhook_id, event, body, due_at, created_at)
        select w.id, e.type, json_build_object(
          'id', e.id, 'type', e.type, 'version', w.version, 'createdAt', ${time}::text,
          'property', p.code, 'data', e.data)::text, ${time}::timestamptz, ${time}::timestamptz
        from webhooks w join properties p on p.id = w.property_id,
          json_to_recordset(${events}::json) as e(place int, id text, type text, data json)
        where ${endpoints(to)} order by e.place
        returning 1
      )
      select pg_notify(${WORK_CHANNEL}, ${WEBHOOK_WORK}) from queued limit 1`,
  );
  return async (tx: Database, to: To, all: NewEvent<Type>[], time: Date): Promise<void> => {
    const events = all.map((event, place) => ({ place, id: randomUUID(), ...event }));
    if (events.length > 0) await insert(tx, { to, events, time });
  };
}

/** Queues events for one endpoint, whatever it has chosen. */
export const queueEvents = queuer<string, string>((id) => sql`w.id = ${id}`);

/** Queues events in order, in the caller's transaction, for each of the property's endpoints that chose them. */
export const publish = queuer<number, WebhookEvent>(
  (propertyId) => sql`w.property_id = ${propertyId} and e.type = any(w.events)`,
);
