import { DAY_MS } from "@/domain/night";
import { ChannelFailure } from "@/server/channels/channel-failure";
import { type Database, storable } from "@/server/db/database";
import { closeProblem, raiseProblem } from "@/server/problems/problems";
import { applyMessage, storeMessage } from "@/server/reservations/apply-message";
import { eraseFromLog, messageReader } from "@/server/reservations/erase-from-messages";
import type { Call } from "./link";
import { promptPoll } from "./mark-dirty";
import type { Connection } from "./setup";
import { announceSync, backOff, pauseFor, problemOf, raiseIfSilent } from "./trouble";
import type { Turn } from "./turn";

/** How far back to read when the very first poll is lost. */
const FIRST_POLL_REACH_MS = 14 * DAY_MS;
/** After so many failed listings the updates go without one, and a Verify soon asks again. */
const LISTING_TRIES = 4;
const LISTING_RETRY_MS = 10 * 60_000;

/** A connection that a person paused still collects its bookings: those rooms are sold. */
export function collectsBookings({ connection }: Pick<Turn, "connection">): boolean {
  return connection.state !== "inactive" && connection.pausedBecause === null;
}

/**
 * Polls once. The channel counts a poll as delivery whether or not its reply arrives, so the doubt
 * is written first, and only storing the reply lifts it.
 */
export async function pollBookings(turn: Turn): Promise<void> {
  const { runtime, connection: used } = turn;
  const poll = turn.connector.reservations?.poll;
  if (!poll) return;
  const startedAt = runtime.now();
  // A lost reply holds whatever changed since the last poll that was stored.
  const doubtSince = used.pollDoubtSince ?? used.lastPolledAt ?? turn.after(-FIRST_POLL_REACH_MS);
  await turn.commit({
    pollDoubtSince: doubtSince,
    pollDoubtUntil: turn.lastLanding,
    lastPolledAt: startedAt,
    nextPollAt: turn.after(poll.everyMs),
  });

  const setup = await turn.loadSetup();
  const storedUntil = used.pollDoubtSince ?? used.lastPolledAt;
  const { result, log } = await turn.call(setup, (link) =>
    poll.fetch(link, used.pollDoubtSince, storedUntil),
  );
  if (result instanceof ChannelFailure) {
    await log();
    return recordPollFailure(turn, used, result, doubtSince, poll.everyMs);
  }

  // An abandoned poll may yet arrive and take the next bookings, so the overlap goes on until it cannot.
  const stillInDoubt = used.pollDoubtUntil !== null && used.pollDoubtUntil > startedAt;
  const reading = messageReader(runtime, used, turn.property)(result);
  const { revisions, faults, blocks = [], snapshot, incomplete } = reading;
  const state = {
    pollDoubtUntil: used.pollDoubtUntil,
    ...(!incomplete && { pollDoubtSince: stillInDoubt ? startedAt : null, pollError: null }),
  };
  const isEmpty = !snapshot && revisions.length + faults.length + blocks.length === 0;
  const store = async (tx: Database) => {
    if (used.pollError && !incomplete) {
      await closeProblem(tx, problemOf(used, "silent-connection", "bookings"), runtime.now());
      await announceSync(tx, used);
    }
    return isEmpty ? undefined : storeMessage(tx, used.id, result, runtime.now());
  };
  const messageId = await turn.commit(state, isEmpty && !used.pollError ? undefined : store);
  if (isEmpty) await log("quiet");
  const { fault, reservations } = await logApplied(turn, messageId, log);
  // The reply may have been cut short, so it is asked for again; once, since the fault may be the booking's.
  if (fault && !used.pollDoubtSince) await turn.commit({ pollDoubtSince: doubtSince });
  else if (incomplete)
    await recordPollFailure(turn, used, new ChannelFailure("refused", incomplete), doubtSince, poll.everyMs);
  else if (!stillInDoubt && Object.keys(used.countsSent).length) await turn.commit({ countsSent: {} });

  const { acknowledge } = poll;
  if (!acknowledge) return;
  const acknowledged = await turn.call(setup, (link) => acknowledge(result, reservations, link));
  await acknowledged.log();
  // Unacknowledged bookings only come again, and change nothing then.
  if (acknowledged.result instanceof ChannelFailure)
    return recordPollFailure(turn, used, acknowledged.result, startedAt, poll.everyMs);
  // More may be waiting behind a full page.
  if (reservations.length > 0)
    await turn.commit({}, (tx) => promptPoll(tx, used.id, poll.minGapMs, runtime.now()));
}

async function recordPollFailure(
  turn: Turn,
  used: Connection,
  failure: ChannelFailure,
  since: Date,
  everyMs: number,
) {
  if (turn.signal?.aborted) return;
  if (failure.kind === "unauthorized") return pauseFor(turn, used, failure);
  const { retryAfterMs } = failure.details;
  const wait = retryAfterMs && {
    nextPollAt: turn.after(Math.max(retryAfterMs, everyMs)),
    sendAfter: turn.after(retryAfterMs),
  };
  const pollError = storable(failure.message);
  await turn.commit({ pollError, ...wait }, async (tx) => {
    if (used.pollError) await raiseIfSilent(tx, turn, "bookings", since, pollError);
    await announceSync(tx, used);
  });
}

/** Asks for the bookings that the channel holds, and applies them. Gives the failure, if there is one. */
export async function readListing(turn: Turn, stored: Partial<Connection>): Promise<ChannelFailure | null> {
  const { runtime, connection: used } = turn;
  const list = turn.connector.reservations?.list;
  const { result, log } = await turn.call(await turn.loadSetup(), async (link) => list?.(link));
  if (result instanceof ChannelFailure) {
    await log();
    return result;
  }
  const messageId = await turn.commit(stored, async (tx) => {
    await closeProblem(tx, problemOf(used, "bookings-not-listed"), runtime.now());
    return result === undefined ? undefined : storeMessage(tx, used.id, result, runtime.now());
  });
  await logApplied(turn, messageId, log);
  return null;
}

/** Loads the bookings that the channel already holds. False while updates must still wait for that. */
export async function listBookings(turn: Turn): Promise<boolean> {
  const { runtime, connection: used } = turn;
  const failure = await readListing(turn, { awaitsListing: false });
  if (!failure) return true;
  if (turn.signal?.aborted) return false;

  const mayPass = failure.kind === "retry";
  const { retryAfterMs } = failure.details;
  if (failure.kind === "unauthorized" || (mayPass && used.failures + 1 < LISTING_TRIES)) {
    await backOff(turn, used, failure);
    return false;
  }
  const advice = mayPass ? "Roomwire will ask again with each Verify, or import them." : "Import them.";
  const message = `${used.name} would not list the bookings that it already holds, so they are not counted. ${advice} ${storable(failure.message)}`;
  const state = {
    awaitsListing: false,
    ...(mayPass && { verifyAt: turn.after(LISTING_RETRY_MS) }),
    ...(retryAfterMs && { sendAfter: turn.after(retryAfterMs) }),
  };
  await turn.commit(state, (tx) =>
    raiseProblem(tx, { ...problemOf(used, "bookings-not-listed"), message, urgent: true }, runtime.now()),
  );
  return true;
}

async function logApplied(turn: Turn, messageId: number | undefined, log: Call<unknown>["log"]) {
  if (messageId === undefined) return { fault: null, reservations: [] };
  const { reservations, fault, erased } = await applyMessage(turn.runtime, messageId);
  await log(fault ? "failed" : reservations.length ? "ok" : "quiet", fault ?? undefined);
  await eraseFromLog(turn.runtime.db, turn.connection.id, erased);
  return { fault, reservations };
}
