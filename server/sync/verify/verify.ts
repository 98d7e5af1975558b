import { sameValue } from "@/domain/fields";
import { addDays, earlier, later, type NightRange, nightsIn, overlap } from "@/domain/night";
import { ChannelFailure } from "@/server/channels/channel-failure";
import { keyOf } from "@/server/channels/contract/target";
import type { Update } from "@/server/channels/contract/values";
import { storableMessage } from "@/server/db/database";
import type { Verification } from "@/server/db/schema/connections";
import { listDeliveries } from "@/server/projection/deliveries/list-deliveries";
import { fieldsOf } from "@/server/projection/delta";
import { Ledger } from "@/server/projection/ledger";
import type { Setup } from "@/server/projection/setup";
import { announceSync } from "@/server/store/connection-rows";
import { markConnection } from "@/server/store/mark-dirty";
import { listOpen } from "@/server/store/problems";
import { resendDocuments } from "@/server/store/queue-deliveries";
import { readListing } from "../poll/collect-bookings";
import type { SyncRun } from "../run/sync-run";
import { compareDocuments } from "./compare-documents";

/** How many nights are read in one step, so that an edit never waits for the whole horizon to be read. */
const NIGHTS = 31;
const MAX_EXAMPLES = 50;

type Difference = Verification["examples"][number];

/**
 * Reads the next part of the channel's calendar back, and marks what differs so that it is sent again.
 * It runs when nothing is waiting, so what the channel once confirmed is what the calendar holds.
 */
export async function verifyNext(run: SyncRun, setup: Setup): Promise<void> {
  const { runtime, connection, connector } = run;
  const { window, routes } = setup;
  const begun = { startedAt: runtime.now().toISOString(), next: window.from, compared: 0, differing: 0 };
  const soFar: Verification = connection.verification?.next
    ? connection.verification
    : { ...begun, examples: [], error: null };
  if (!connection.verification?.next && (await listsBookings(run))) return recoverBookings(run, soFar);
  const from = later(soFar.next ?? window.from, window.from);
  const range = { from, to: earlier(addDays(from, NIGHTS - 1), window.to) };

  const next = range.to < window.to ? addDays(range.to, 1) : null;
  // The documents are read once, with the last nights.
  const deliveries = next ? [] : (await listDeliveries(runtime.db, setup, runtime.now())).all;
  const { result, log } = await run.call(setup, async (link) => ({
    nights: (await connector.calendar?.readBack?.(range, link)) ?? [],
    documents: await compareDocuments(deliveries, link),
  }));
  if (result instanceof ChannelFailure) {
    await log();
    if (run.signal?.aborted) return;
    const verification = { ...soFar, next: null, error: storableMessage(result.said) };
    return run.commitConnection({ verifyAt: null, verification }, (tx) => announceSync(tx, connection));
  }

  const ledger = new Ledger(connection.id);
  await ledger.load(runtime.db, [...new Set(routes.map(({ channelRoom }) => channelRoom))], range);
  const { compared, differences } = compare(setup, result.nights, range, ledger);
  const undated = result.documents.filter(({ differs }) => differs);
  await log(differences.length + undated.length > 0 ? "ok" : "quiet");

  const verification = {
    ...soFar,
    next,
    compared: soFar.compared + compared + result.documents.length,
    differing: soFar.differing + differences.length + undated.length,
    examples: [...soFar.examples, ...differences].slice(0, MAX_EXAMPLES),
    undated: undated.slice(0, MAX_EXAMPLES).map(({ what, ours, theirs }) => ({ what, ours, theirs })),
  };
  // A lower count may be a booking that is yet to be collected, so its repair waits until a poll can go first.
  const mayBeSold = ({ field, ours, theirs }: Difference) =>
    field === "available" && Number(theirs) < Number(ours);
  const repairs = [
    { cells: differences.filter((cell) => !mayBeSold(cell)), notBefore: null },
    {
      cells: differences.filter(mayBeSold),
      notBefore: run.after(connector.reservations?.poll?.minGapMs ?? 0),
    },
  ].filter(({ cells }) => cells.length > 0);
  await run.commitConnection(
    { verification, verifyAt: next ? run.after(connector.limits.minGapMs) : null },
    async (tx) => {
      const marks = repairs.map(({ cells, notBefore }) => ({
        ...range,
        notBefore,
        forget: "cells" as const,
        cells: cells.map(({ channelRoom, channelRate, night, field }) => ({
          channelRoom,
          channelRate,
          from: night,
          to: night,
          fields: [field],
        })),
      }));
      await markConnection(tx, connection.id, marks);
      await resendDocuments(
        tx,
        connection.id,
        undated.map(({ key }) => key),
        runtime.now(),
      );
      if (!next) await announceSync(tx, connection);
    },
  );
}

async function listsBookings({ runtime, connection, connector }: SyncRun): Promise<boolean> {
  const { list, listsOnce } = connector.reservations ?? {};
  if (!list || !listsOnce) return list !== undefined;
  const unlisted = await listOpen(runtime.db, {
    propertyId: connection.propertyId,
    kind: "bookings-not-listed",
  });
  return unlisted.some(({ connectionId }) => connectionId === connection.id);
}

/**
 * A missed booking would look like a count to repair, so the bookings come first, in a step of their
 * own. If the channel does not list them, the log says so and the calendar is compared all the same.
 */
async function recoverBookings(run: SyncRun, verification: Verification): Promise<void> {
  const { connector } = run;
  const failure = await readListing(run, {});
  if (run.signal?.aborted) return;
  const wait = Math.max(connector.limits.minGapMs, failure?.details.retryAfterMs ?? 0);
  await run.commitConnection(
    connector.calendar?.readBack ? { verification, verifyAt: run.after(wait) } : { verifyAt: null },
  );
}

function compare({ routes }: Setup, shown: Update[], range: NightRange, ledger: Ledger) {
  const ours = new Set(routes.flatMap(({ key, reservationsOnly }) => (reservationsOnly ? [] : [key])));
  const differences: Difference[] = [];
  let compared = 0;
  for (const { channelRoom, channelRate, values, ...nights } of shown) {
    const target = { channelRoom, channelRate };
    const within = ours.has(keyOf(target)) && overlap(nights, range);
    for (const night of within ? nightsIn(within) : []) {
      const confirmed = ledger.confirmed(target, night);
      for (const field of fieldsOf(values).filter((reported) => confirmed[reported] !== undefined)) {
        compared++;
        if (!sameValue(confirmed[field], values[field]))
          differences.push({ ...target, night, field, ours: confirmed[field], theirs: values[field] });
      }
    }
  }
  return { compared, differences };
}
