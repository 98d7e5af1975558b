import { getTableColumns, type SQL, sql } from "drizzle-orm";
import { toSnakeCase } from "drizzle-orm/casing";
import { mapKeys } from "es-toolkit";
import { deliveries, syncStates } from "@/server/db/schema/sync";
import { isOpen, wakeTime } from "@/server/projection/deliveries/list-deliveries";
import { versionOf } from "@/server/projection/setup-version";
import type { SyncState } from "@/server/store/sync-state";

/** Marks that reach over more nights than this take much memory to compare. */
export const WIDE_NIGHTS = sql.raw("90");

/** What waits for a connection, besides what its own rows say. */
export interface PendingWork {
  dueMarkIds: number[];
  wideMarkIds: number[];
  /** The earliest time for which a mark is scheduled, such as the resend after an abandoned request. */
  nextMarkAt: Date | null;
  nextDeliveryAt: Date | null;
  /** Changes with any of the rows that say which documents the channel has. */
  documentsVersion: string;
  /** Whether a message from the channel has been stored and not yet applied. */
  hasMessages: boolean;
  /** Whether a cell stands refused, or a problem says that one does. */
  hasRefusals: boolean;
}

/** Where a connection stands. Most of a run's statements return it, so that no further one need ask. */
export interface Standing {
  state: SyncState;
  pending: PendingWork;
  /** The stamp of the connection's own row, which changes with whatever an admin does to it. */
  rowVersion: string;
}

type Times = "nextMarkAt" | "nextDeliveryAt";
export type StandingJson = Omit<PendingWork, Times> &
  Record<Times, string | null> & { state: Record<string, unknown>; rowVersion: string };

/**
 * For a query in which `s` is the connection's state and `c` its row. A statement does not see its own
 * changes, so one that deletes marks names them in `deleted`.
 */
export function standingAt(now: SQL, deleted = sql`'{}'`) {
  return sql<StandingJson>`(select to_json(found) from (
    select s as state, c.xmin::text as "rowVersion",
      coalesce(array_agg(id) filter (where coalesce(not_before <= ${now}, true)), '{}') as "dueMarkIds",
      coalesce(array_agg(id) filter (where last_night - first_night > ${WIDE_NIGHTS}), '{}') as "wideMarkIds",
      min(not_before) as "nextMarkAt",
      (select min(${wakeTime}) from ${deliveries} where connection_id = c.id and ${isOpen}) as "nextDeliveryAt",
      ${versionOf(sql`select xmin from deliveries where connection_id = c.id and kind = 'document'`)} as "documentsVersion",
      exists (select from inbound_messages where connection_id = c.id and state = 'received') as "hasMessages",
      exists (select from channel_months where connection_id = c.id and refused <> '{}') or exists (
        select from problems
        where property_id = c.property_id and kind = 'refused-update' and subject = c.id::text and closed_at is null
      ) as "hasRefusals"
    from dirty_marks where connection_id = c.id and id <> all(${deleted}::bigint[])
  ) found)`;
}

const FIELDS = Object.entries(getTableColumns(syncStates)).map(([field, { dataType }]) => ({
  field,
  column: toSnakeCase(field),
  isTime: dataType === "date",
}));
const COLUMNS = new Map(FIELDS.map(({ field, column }) => [field, column]));

const timeOf = (text: unknown) => (typeof text === "string" ? new Date(text) : null);

export function readStanding({ state: row, rowVersion, ...pending }: StandingJson): Standing {
  const state: Record<string, unknown> = {};
  for (const { field, column, isTime } of FIELDS) state[field] = isTime ? timeOf(row[column]) : row[column];
  const times = { nextMarkAt: timeOf(pending.nextMarkAt), nextDeliveryAt: timeOf(pending.nextDeliveryAt) };
  return { state: state as SyncState, pending: { ...pending, ...times }, rowVersion };
}

/** The values of a write to the state. `changes` are by column. */
export type StateWrite = { id: string; epoch: number; changes: object };

export function byColumn(changes: Partial<SyncState>): object {
  return mapKeys(changes, (_, field) => COLUMNS.get(field) ?? field);
}

/**
 * Sets the columns that `changes` names, as `s`, provided that the epoch is still the given one. The caller
 * may add conditions.
 */
export function updateState({ id, epoch, changes }: Record<keyof StateWrite, SQL>) {
  const changeable = FIELDS.filter(({ field }) => !["connectionId", "worker", "epoch"].includes(field));
  const columns = sql.raw(changeable.map(({ column }) => column).join(", "));
  return sql`
    update sync_states s set (${columns}) = (select ${columns} from json_populate_record(s, ${changes}::json))
    where connection_id = ${id} and epoch = ${epoch}`;
}
