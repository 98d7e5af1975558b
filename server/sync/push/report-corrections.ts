import { maxBy } from "es-toolkit";
import { moneyParam, msg, nightParam } from "@/domain/message";
import { includesNight, nightsIn } from "@/domain/night";
import { repeating } from "@/domain/repeating";
import { describeParty } from "@/domain/selling/parties";
import type { Values } from "@/server/channels/contract/values";
import { type Database, inSnapshot } from "@/server/db/database";
import { dirtyMarks } from "@/server/db/schema/sync";
import { Ledger } from "@/server/projection/ledger";
import { loadWindow } from "@/server/projection/losses/review-losses";
import { ratesOnSale, sentNights } from "@/server/projection/losses/sent-nights";
import { dueMarksOf } from "@/server/projection/marked-nights";
import type { Setup } from "@/server/projection/setup";
import { partiesFor, pricesFor, type SentNight } from "@/server/projection/underselling";
import { problemOf } from "@/server/store/connection-rows";
import { markConnection } from "@/server/store/mark-dirty";
import { raiseProblem } from "@/server/store/problems";
import type { SyncRun } from "../run/sync-run";

/**
 * Picks the example to show the admin: of the parties whose price changes, the one whose old price was
 * furthest from the hotel's own. A party without children is preferred, as it is easier to follow.
 */
function correctionOf(setup: Setup, night: SentNight, confirmed: Values) {
  const changes = partiesFor(night.product, setup.terms).flatMap((party) => {
    const [before, after] = [
      pricesFor(setup, { ...night, sent: confirmed }, party),
      pricesFor(setup, night, party),
    ];
    return before && after && before.there !== after.there
      ? [{ party, before: before.there, after: after.there, error: Math.abs(before.own - before.there) }]
      : [];
  });
  const adults = changes.filter(({ party }) => party.childAges.length === 0);
  return maxBy(adults.length > 0 ? adults : changes, ({ error }) => error);
}

/** The nights whose confirmed prices differ from what would now be sent, although nobody has edited them. */
async function findCorrections(tx: Database, setup: Setup, now: Date) {
  const { connection, window } = setup;
  const routes = ratesOnSale(setup);
  const ledger = new Ledger(connection.id);
  const [calendar, marks] = await Promise.all([
    loadWindow(tx, setup),
    tx.select().from(dirtyMarks).where(dueMarksOf(connection.id, now)),
    ledger.load(tx, [...new Set(routes.map(({ channelRoom }) => channelRoom))], window),
  ]);
  const sent = sentNights(setup, calendar);
  return routes.flatMap((route) => {
    const edited = marks
      .filter(({ roomTypeId }) => (roomTypeId ?? route.roomType.id) === route.roomType.id)
      .map(({ firstNight: from, lastNight: to }) => ({ from, to }));
    const nightOn = sent(route);
    const compare = repeating((night: SentNight, confirmed: Values) => correctionOf(setup, night, confirmed));
    return nightsIn(window).flatMap((night) => {
      if (edited.some((range) => includesNight(range, night))) return [];
      const correction = compare(nightOn(night), ledger.confirmed(route, night));
      return correction ? [{ ...correction, night, roomRate: route.rate.roomRate }] : [];
    });
  });
}

/** After an upgrade that changes what channels are sent: tells the admin which prices that corrects, and has them sent. */
export async function reportCorrections(run: SyncRun): Promise<void> {
  const { db, now } = run.runtime;
  const setup = await run.loadSetup();
  const corrections = await inSnapshot(db, (tx) => findCorrections(tx, setup, now()));
  const worst = maxBy(corrections, ({ error }) => error);

  await run.commitConnection({ awaitsCorrections: false }, async (tx) => {
    const { connection, terms, window } = setup;
    await markConnection(tx, connection.id, [{ ...window, bulk: true }]);
    if (!worst) return;
    const { party, roomRate, night, before, after } = worst;
    const message = msg("problem.correctedPrices", {
      connection: connection.name,
      nights: new Set(corrections.map(({ night }) => night)).size,
      rates: new Set(corrections.map(({ roomRate }) => roomRate)).size,
      party: describeParty(party),
      name: roomRate.name,
      night: nightParam(night),
      before: moneyParam(before, terms.currency),
      after: moneyParam(after, terms.currency),
    });
    const cell = {
      roomTypeId: roomRate.roomTypeId,
      roomRateId: roomRate.id,
      firstNight: night,
      lastNight: night,
    };
    await raiseProblem(
      tx,
      { ...problemOf(connection, "corrected-prices"), ...cell, message, urgent: true },
      now(),
    );
  });
}
