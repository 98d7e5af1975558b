import { uniq } from "es-toolkit";
import { span } from "@/domain/night";
import type { CellRange } from "@/server/channels/contract/values";
import type { Database } from "@/server/db/database";
import { Ledger } from "@/server/projection/ledger";
import { markConnection } from "@/server/store/mark-dirty";
import type { SyncRun } from "../run/sync-run";

export const NOTHING_IN_FLIGHT = { inFlight: null, inFlightUntil: null };

/** Has the cells sent again at each of these times, whatever the ledger says of them by then. */
export async function resendCells(db: Database, run: SyncRun, cells: CellRange[], times: (Date | null)[]) {
  const range = span(cells);
  if (!range) return;
  const marks = times.map((notBefore) => ({
    ...range,
    forget: "cells" as const,
    cells,
    bulk: true,
    notBefore,
  }));
  await markConnection(db, run.connection.id, marks);
}

/**
 * Gives up on the request in flight, whose cells `ledger` has forgotten. Saving that has them sent again at
 * once, since their marks are still there. If the request may yet land and overwrite newer values, they
 * are sent once more from `landsUntil` on.
 */
export async function abandonRequest(run: SyncRun, ledger: Ledger, landsUntil: Date | null): Promise<void> {
  const cells = run.state.inFlight ?? [];
  const resendLater = (tx: Database) => resendCells(tx, run, cells, [landsUntil]);
  await run.settle(ledger, { state: NOTHING_IN_FLIGHT, alongWith: landsUntil ? [resendLater] : [] });
}

/** Abandons the request that an earlier run left in flight, if there is one. */
export async function abandonEarlierRequest(run: SyncRun): Promise<void> {
  const { inFlight, inFlightUntil } = run.state;
  const range = inFlight && span(inFlight);
  if (!range) return;
  const ledger = new Ledger(run.connection.id);
  await ledger.load(run.runtime.db, uniq(inFlight.map(({ channelRoom }) => channelRoom)), range);
  await abandonRequest(run, ledger, inFlightUntil);
}
