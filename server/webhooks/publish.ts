import { randomUUID } from "node:crypto";
import { type SQL, sql } from "drizzle-orm";
import type { WebhookEvent } from "@/domain/webhook";
import type { Database } from "@/server/db/database";
import { WORK_CHANNEL } from "@/server/sync/mark-dirty";

/** The notice that tells a worker to look for deliveries. */
export const WEBHOOK_WORK = "webhooks";

/** One statement, which costs next to nothing where no endpoint listens. */
export async function queueEvent(
  tx: Database,
  endpoints: SQL,
  type: string,
  data: object,
  now: Date,
): Promise<void> {
  const time = now.toISOString();
  await tx.execute(sql`
    with queued as (
      insert into webhook_deliveries (webhook_id, event, body, due_at, created_at)
      select w.id, ${type}::text, json_build_object(
        'id', ${randomUUID()}::text, 'type', ${type}::text, 'version', w.version, 'createdAt', ${time}::text,
        'property', p.code, 'data', ${JSON.stringify(data)}::json)::text, ${time}::timestamptz, ${time}::timestamptz
      from webhooks w join properties p on p.id = w.property_id where ${endpoints}
      returning 1
    )
    select pg_notify(${WORK_CHANNEL}, ${WEBHOOK_WORK}) from queued limit 1`);
}

/** Queues an event in the caller's transaction, for each endpoint that chose it. `data` must hold no guest details. */
export function publish(
  tx: Database,
  propertyId: number,
  type: WebhookEvent,
  data: object,
  now: Date,
): Promise<void> {
  return queueEvent(
    tx,
    sql`w.property_id = ${propertyId} and ${type}::text = any(w.events)`,
    type,
    data,
    now,
  );
}
