import { sql } from "drizzle-orm";
import { insertExchange, type LogRow } from "@/server/connections/log-exchange";
import { prepared, unseen } from "@/server/db/prepared";
import { EVENT_CHANNEL } from "@/server/events";
import { type StoredMonth, upsertMonths } from "@/server/projection/ledger";
import { type SetupVersion, setupVersion } from "@/server/projection/setup-version";
import { type StandingJson, type StateWrite, standingAt, updateState } from "./standing";

// Each of these checks the epoch, and gives no row if another run has taken the connection.

/** Saves changes to the state alone. With the cells in flight among them, this is a send's Intend. */
export const saveState = prepared<StateWrite>()(
  (given) => sql<unknown[]>`${updateState(given)} returning epoch`,
);

/**
 * Saves that a poll is about to leave, and gives what Load would but for the nights. It also gives no row if
 * an admin has changed the connection since `rowVersion`, as the poll may then no longer be wanted.
 */
export const savePollStart = prepared<StateWrite & { rowVersion: string; now: Date }>()(
  (given) => sql<{ standing: StandingJson; version: SetupVersion }[]>`
    with saved as (
      ${updateState(given)} and (select xmin::text from connections where id = ${given.id}) = ${given.rowVersion}
      returning *
    )
    select ${standingAt(given.now)} as standing, ${setupVersion} as version
    from saved s join connections c on c.id = s.connection_id`,
);

interface Settlement extends StateWrite, Partial<LogRow> {
  months: StoredMonth[];
  /** The marks whose `forget` the saved ledger has carried out, so that a later run does not do it again. */
  forgotten: string;
  /** The marks whose nights the channel now has. */
  finished: string;
  /** For open pages. */
  event: string;
  now: Date;
}

/** Settle, the last of a send's three statements. The request is logged even if nothing else is saved. */
export const saveSettlement = prepared<Settlement>()((given) => {
  const isSaved = sql`exists (select from saved)`;
  return sql<{ standing: StandingJson }[]>`
    with saved as (${updateState(given)} returning *),
      months as (${upsertMonths(sql`select connection_id from saved`, given.months)}),
      forgotten as (
        update dirty_marks set forget = null, cells = null where id = any(${unseen(given.forgotten, "bigint[]")}) and ${isSaved}
      ),
      finished as (delete from dirty_marks where id = any(${unseen(given.finished, "bigint[]")}) and ${isSaved}),
      logged as (${insertExchange(given)})
    select ${standingAt(given.now, given.finished)} as standing, pg_notify(${EVENT_CHANNEL}, ${given.event})
    from saved s join connections c on c.id = s.connection_id`;
});
