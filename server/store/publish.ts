import { randomUUID } from "node:crypto";
import { type SQL, sql } from "drizzle-orm";
import type { WebhookEvent } from "@/domain/webhook";
import type { Database } from "@/server/db/database";
import { prepared } from "@/server/db/prepared";
import { WORK_CHANNEL } from "./mark-dirty";

/** The payload of the notification that tells a worker to look for webhook events to send. */
export const WEBHOOK_WORK = "webhooks";

type Event = { to: string | number; id: string; type: string; data: object; time: Date };

/** One statement, which costs next to nothing where no endpoint listens. */
function queuer(endpoints: (to: SQL, type: SQL) => SQL) {
  const insert = prepared<Event>()(
    ({ to, id, type, data, time }) => sql`
      with queued as (
        insert into webhook_deliveries (webhook_id, event, body, due_at, created_at)
        select w.id, ${type}::text, json_build_object(
          'id', ${id}::text, 'type', ${type}::text, 'version', w.version, 'createdAt', ${time}::text,
          'property', p.code, 'data', ${data}::json)::text, ${time}::timestamptz, ${time}::timestamptz
        from webhooks w join properties p on p.id = w.property_id where ${endpoints(to, type)}
        returning 1
      )
      select pg_notify(${WORK_CHANNEL}, ${WEBHOOK_WORK}) from queued limit 1`,
  );
  return async (tx: Database, to: Event["to"], type: string, data: object, time: Date) => {
    await insert(tx, { to, id: randomUUID(), type, data, time });
  };
}

/** Queues an event for one endpoint, whatever it has chosen. */
export const queueEvent = queuer((id) => sql`w.id = ${id}`);

/** Queues an event in the caller's transaction, for each endpoint that chose it. `data` must hold no guest details. */
export const publish: (
  tx: Database,
  propertyId: number,
  type: WebhookEvent,
  data: object,
  now: Date,
) => Promise<void> = queuer(
  (propertyId, type) => sql`w.property_id = ${propertyId} and ${type}::text = any(w.events)`,
);
