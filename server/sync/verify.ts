import { sameValue } from "@/domain/fields";
import { addDays, earlier, later, type NightRange, nightsIn, overlap } from "@/domain/night";
import { ChannelFailure } from "@/server/channels/channel-failure";
import type { Update } from "@/server/channels/connector";
import { storable } from "@/server/db/database";
import type { Verification } from "@/server/db/schema/connections";
import { listOpen } from "@/server/problems/problems";
import { readListing } from "./collect-bookings";
import { fieldsOf } from "./delta";
import { Ledger } from "./ledger";
import { markConnection } from "./mark-dirty";
import { keyOf, type Setup } from "./setup";
import { announceSync } from "./trouble";
import type { Turn } from "./turn";

/** Read at a time, so that an edit never waits for the whole horizon. */
const NIGHTS = 31;
const MAX_EXAMPLES = 50;

type Difference = Verification["examples"][number];

/**
 * Reads the next part of the channel's calendar back, and marks what differs so that it is sent again.
 * It runs when nothing is waiting, so what the channel once confirmed is what the calendar holds.
 */
export async function verifyNext(turn: Turn, setup: Setup): Promise<void> {
  const { runtime, connection, connector } = turn;
  const { window, routes } = setup;
  const begun = { startedAt: runtime.now().toISOString(), next: window.from, compared: 0, differing: 0 };
  const soFar: Verification = connection.verification?.next
    ? connection.verification
    : { ...begun, examples: [], error: null };
  if (!connection.verification?.next && (await listsBookings(turn))) return recoverBookings(turn, soFar);
  const from = later(soFar.next ?? window.from, window.from);
  const range = { from, to: earlier(addDays(from, NIGHTS - 1), window.to) };

  const { result, log } = await turn.call(setup, async (link) => connector.readBack?.(range, link) ?? []);
  if (result instanceof ChannelFailure) {
    await log();
    if (turn.signal?.aborted) return;
    const verification = { ...soFar, next: null, error: storable(result.message) };
    return turn.commit({ verifyAt: null, verification }, (tx) => announceSync(tx, connection));
  }

  const ledger = new Ledger(connection.id);
  await ledger.load(runtime.db, [...new Set(routes.map(({ channelRoom }) => channelRoom))], range);
  const { compared, differences } = compare(setup, result, range, ledger);
  await log(differences.length ? "ok" : "quiet");

  const next = range.to < window.to ? addDays(range.to, 1) : null;
  const verification = {
    ...soFar,
    next,
    compared: soFar.compared + compared,
    differing: soFar.differing + differences.length,
    examples: [...soFar.examples, ...differences].slice(0, MAX_EXAMPLES),
  };
  // A lower count may be a booking that is yet to be collected, so its repair waits until a poll can go first.
  const mayBeSold = ({ field, ours, theirs }: Difference) =>
    field === "available" && Number(theirs) < Number(ours);
  const repairs = [
    { cells: differences.filter((cell) => !mayBeSold(cell)), notBefore: null },
    {
      cells: differences.filter(mayBeSold),
      notBefore: turn.after(connector.reservations?.poll?.minGapMs ?? 0),
    },
  ].filter(({ cells }) => cells.length > 0);
  await turn.commit(
    { verification, verifyAt: next ? turn.after(connector.limits.minGapMs) : null },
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
      if (!next) await announceSync(tx, connection);
    },
  );
}

async function listsBookings({ runtime, connection, connector }: Turn): Promise<boolean> {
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
async function recoverBookings(turn: Turn, verification: Verification): Promise<void> {
  const { connector } = turn;
  const failure = await readListing(turn, {});
  if (turn.signal?.aborted) return;
  const wait = Math.max(connector.limits.minGapMs, failure?.details.retryAfterMs ?? 0);
  await turn.commit(connector.readBack ? { verification, verifyAt: turn.after(wait) } : { verifyAt: null });
}

function compare({ routes }: Setup, shown: Update[], range: NightRange, ledger: Ledger) {
  const ours = new Set(routes.flatMap(({ key, reservationsOnly }) => (reservationsOnly ? [] : [key])));
  const differences: Difference[] = [];
  let compared = 0;
  for (const { channelRoom, channelRate, values, ...nights } of shown) {
    const target = { channelRoom, channelRate };
    const within = ours.has(keyOf(target)) && overlap(nights, range);
    for (const night of within ? nightsIn(within) : []) {
      const held = ledger.held(target, night);
      for (const field of fieldsOf(values).filter((reported) => held[reported] !== undefined)) {
        compared++;
        if (!sameValue(held[field], values[field]))
          differences.push({ ...target, night, field, ours: held[field], theirs: values[field] });
      }
    }
  }
  return { compared, differences };
}
