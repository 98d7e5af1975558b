import { eq, getTableColumns, type SQL, sql } from "drizzle-orm";
import { prepared } from "@/server/db/prepared";
import { properties } from "@/server/db/schema/catalog";
import { connections } from "@/server/db/schema/connections";
import { deliveries, dirtyMarks } from "@/server/db/schema/sync";
import { isOpen, wakeTime } from "@/server/projection/deliveries/list-deliveries";

/** What waits for a connection, besides what its own row says. */
export interface PendingWork {
  dueMarkIds: number[];
  /** The marks that cover so many nights that comparing them takes much memory. */
  wideMarkIds: number[];
  /** The earliest time for which a mark is scheduled, such as the resend after an abandoned request. */
  nextMarkAt: Date | null;
  nextDeliveryAt: Date | null;
}

function pendingWorkAt(id: SQL, now: SQL) {
  const marks = sql`dirty_marks where connection_id = ${id}`;
  const open = sql`${deliveries} where connection_id = ${id} and ${isOpen}`;
  return {
    dueMarkIds: sql<
      number[]
    >`to_json(array(select id from ${marks} and coalesce(not_before <= ${now}, true)))`,
    wideMarkIds: sql<number[]>`to_json(array(select id from ${marks} and last_night - first_night > 90))`,
    nextMarkAt: sql`(select min(not_before) from ${marks})`.mapWith(dirtyMarks.notBefore) as SQL<Date | null>,
    nextDeliveryAt: sql`(select min(${wakeTime}) from ${open})`.mapWith(deliveries.dueAt) as SQL<Date | null>,
  };
}

type Asked = { id: string; now: Date };

export const selectPendingWork = prepared<Asked>()(({ id, now }, db) =>
  db
    .select({ connection: connections, ...pendingWorkAt(id, now) })
    .from(connections)
    .where(eq(connections.id, id)),
);

/**
 * Raises the connection's epoch. Every write checks it, so a worker that had the connection before can no
 * longer write.
 */
export const takeConnection = prepared<Asked>()(({ id, now }, db) =>
  db
    .update(connections)
    .set({ epoch: sql`${connections.epoch} + 1` })
    .from(properties)
    .where(sql`${connections.id} = ${id} and ${properties.id} = ${connections.propertyId}`)
    .returning({
      connection: getTableColumns(connections),
      property: getTableColumns(properties),
      hasMessages: sql<boolean>`exists (select from inbound_messages where connection_id = ${id} and state = 'received')`,
      ...pendingWorkAt(id, now),
    }),
);
