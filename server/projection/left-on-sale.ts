import { and, eq } from "drizzle-orm";
import { uniq } from "es-toolkit";
import type { Catalog } from "@/domain/catalog";
import { listParam, msg } from "@/domain/message";
import { type Night, nightsIn } from "@/domain/night";
import type { Database } from "@/server/db/database";
import { connections } from "@/server/db/schema/connections";
import type { Runtime } from "@/server/runtime";
import { type Connection, problemOf } from "@/server/store/connection-rows";
import { closeProblem, raiseProblem } from "@/server/store/problems";
import { loadSyncState } from "@/server/store/sync-state";
import { Ledger } from "./ledger";
import { loadSetup } from "./load-setup";
import { isRate, type RateRoute, type Setup, takesCalendar } from "./setup";

// Whatever Roomwire stops managing is closed on the channel first. Where that cannot be done, a problem
// tells the admin exactly what stays on sale.

const MOST_NAMED = 10;

async function loadLedger(db: Database, { connection, routes, window }: Setup): Promise<Ledger> {
  const ledger = new Ledger(connection.id);
  await ledger.load(db, uniq(routes.map(({ channelRoom }) => channelRoom)), window);
  return ledger;
}

/** The rates that the channel has not confirmed closed on every night, and those that it is never sent. */
export async function ratesOnOffer(db: Database, setup: Setup): Promise<RateRoute[]> {
  const { connection, routes, window } = setup;
  const wasReached = (await loadSyncState(db, connection.id)).lastConfirmedAt !== null;
  // A hotel code or a password that the channel has only ever rejected has put nothing on sale.
  if (!takesCalendar(setup) || (!wasReached && connection.pausedBecause)) return [];
  const ledger = await loadLedger(db, setup);
  const nights = nightsIn(window);
  const isOpen = (rate: RateRoute) => (night: Night) =>
    [rate, { ...rate, channelRate: null }].every((target) => {
      const { closed, available } = ledger.confirmed(target, night);
      return !closed && available !== 0;
    });
  return routes
    .filter(isRate)
    .filter((rate) => rate.reservationsOnly || (wasReached && nights.some(isOpen(rate))));
}

/** The parameters of a message about these rates. */
export function aboutRates({ name }: Connection, rates: RateRoute[]) {
  const names = uniq(rates.map(({ rate }) => rate.roomRate.name));
  const named = listParam(names.slice(0, MOST_NAMED), "semicolon");
  const more = names.length - MOST_NAMED;
  return {
    connection: name,
    count: names.length,
    rates: more > 0 ? msg("common.andMore", { first: named, count: more }) : named,
  };
}

/** `aspect` tells one cause from another on the same connection. */
export function leftOnSale(connection: Connection, aspect: string) {
  return problemOf(connection, "left-on-sale", aspect);
}

/** An inactive connection is sent nothing, so a rate that it no longer maps stays as it was last confirmed. */
export async function reportUnmapped(tx: Database, setup: Setup, dropped: RateRoute[], now: Date) {
  if (dropped.length === 0) return;
  const [ledger, nights] = [await loadLedger(tx, setup), nightsIn(setup.window)];
  const open = dropped.filter((rate) =>
    nights.some((night) => ledger.confirmed(rate, night).closed === false),
  );
  const [first] = open;
  if (!first) return;
  const message = msg("problem.unmappedWhileDisconnected", aboutRates(setup.connection, open));
  await raiseProblem(
    tx,
    { ...leftOnSale(setup.connection, `from ${first.key}`), message, urgent: true },
    now,
  );
}

/** A paused channel is sent nothing, so it goes on selling a rate that has been retired or unmapped. */
async function reviewWithdrawn(tx: Database, setup: Setup, now: Date): Promise<void> {
  const { connection, routes } = setup;
  const key = problemOf(connection, "paused-connection", "withdrawn");
  const mayMatter = connection.state === "paused" && routes.some(({ selling }) => !selling);
  const rates = (mayMatter ? await ratesOnOffer(tx, setup) : []).filter(
    ({ selling, reservationsOnly }) => !selling && !reservationsOnly,
  );
  if (rates.length === 0) return closeProblem(tx, key, now);
  const message = msg("problem.withdrawnWhilePaused", aboutRates(connection, rates));
  await raiseProblem(tx, { ...key, message, urgent: true }, now);
}

export async function reviewPausedConnections(
  runtime: Runtime,
  tx: Database,
  catalog: Catalog,
  onlyId?: string,
): Promise<void> {
  const among = onlyId ? eq(connections.id, onlyId) : eq(connections.propertyId, catalog.property.id);
  const paused = and(among, eq(connections.state, "paused"));
  for (const connection of await tx.select().from(connections).where(paused))
    await reviewWithdrawn(tx, await loadSetup(runtime, tx, connection, catalog), runtime.now());
}
