import { eq, sql } from "drizzle-orm";
import { listParam, msg } from "@/domain/message";
import { DAY_MS, todayIn } from "@/domain/night";
import { ChannelFailure } from "@/server/channels/channel-failure";
import type { ReservationSource } from "@/server/channels/contract/reservations";
import type { Call } from "@/server/connections/call-channel";
import { finishDisconnection } from "@/server/connections/closures";
import { messageReader, type ReadMessage } from "@/server/connections/reading/read-message";
import { textReader } from "@/server/connections/reading/text-reader";
import { type Database, storable, storableMessage } from "@/server/db/database";
import { syncStates } from "@/server/db/schema/sync";
import type { Setup } from "@/server/projection/setup";
import { applyMessage, storeWithoutCards } from "@/server/reservations/ingest/apply-message";
import { compareListing } from "@/server/reservations/ingest/compare-listing";
import { eraseFromLog } from "@/server/reservations/privacy/erase-from-messages";
import type { Connection } from "@/server/store/connection-rows";
import { announceSync, problemOf } from "@/server/store/connection-rows";
import { promptPoll } from "@/server/store/mark-dirty";
import { closeProblem, isOpen, raiseProblem } from "@/server/store/problems";
import type { SyncState } from "@/server/store/sync-state";
import { backOff, pauseFor, recordReply } from "../run/record-outcome";
import { raiseIfSilent, reviewSilence } from "../run/review-silence";
import { Superseded, type SyncRun } from "../run/sync-run";

/** How far back to read when the very first poll is lost. */
const FIRST_POLL_REACH_MS = 14 * DAY_MS;
/** After this many failed listings, updates are sent without one, and a Verify soon asks for it again. */
const LISTING_TRIES = 4;
const LISTING_RETRY_MS = 10 * 60_000;
/**
 * Updates wait while single bookings are looked up, so one listing leads to no more than this many
 * requests.
 */
const MAX_LOOK_UPS = 50;
const MAX_NAMED = 10;

/** A connection that a person paused still collects its bookings: those rooms are sold. */
export function collectsBookings({ connection }: Pick<SyncRun, "connection">): boolean {
  return connection.state !== "inactive" && connection.pausedBecause === null;
}

/** Whether the channel's shortest wait between polls has passed, so that one may go ahead of schedule. */
export function mayPollEarly(run: SyncRun): boolean {
  const poll = run.connector.reservations?.poll;
  const last = run.state.lastPolledAt;
  return poll !== undefined && run.isDue(last && new Date(last.getTime() + poll.minGapMs));
}

/** If the next reply is lost, the bookings that changed from this time on must be asked for again. */
function lastStoredPoll(run: SyncRun): Date {
  const { pollAgainFrom, lastPolledAt } = run.state;
  return pollAgainFrom ?? lastPolledAt ?? run.after(-FIRST_POLL_REACH_MS);
}

const withoutCards = ({ runtime, connection }: SyncRun, text: string) =>
  textReader(runtime, connection).removeCards(text).then(storable);

const read = ({ runtime, connection, property }: SyncRun, text: string) =>
  messageReader(runtime, connection, property, "automatic")(text);

type Poll = NonNullable<ReservationSource<unknown, unknown>["poll"]>;

/**
 * Polls once. The channel counts its bookings as delivered whether or not its reply reaches us. So the time
 * to read again from is saved before the request, and cleared only when the reply is stored. False, with no
 * poll made, if an admin has just changed the connection.
 */
export async function pollBookings(run: SyncRun): Promise<boolean> {
  const poll = run.connector.reservations?.poll;
  if (!poll) return true;
  const before = run.state;
  const [startedAt, readFrom] = [run.runtime.now(), lastStoredPoll(run)];
  const hasStarted = await run.startPoll({
    pollAgainFrom: readFrom,
    pollInFlightUntil: run.inFlightUntil,
    lastPolledAt: startedAt,
    nextPollAt: run.after(poll.everyMs),
  });
  if (!hasStarted) return false;
  await run.applyWaitingMessages();

  try {
    await fetchBookings(run, poll, { before, startedAt, readFrom });
  } catch (error) {
    if (error instanceof Superseded) await leaveToSuccessor(run, readFrom);
    throw error;
  }
  return true;
}

/**
 * A worker that froze may have polled long after it meant to, when its successor no longer allowed for that.
 * This has the time read again, and raises the epoch so that the successor cannot save over it.
 */
async function leaveToSuccessor(run: SyncRun, readFrom: Date): Promise<void> {
  const { connectionId, epoch, pollAgainFrom, pollInFlightUntil } = syncStates;
  await run.runtime.db
    .update(syncStates)
    .set({
      epoch: sql`${epoch} + 1`,
      pollAgainFrom: sql`least(${pollAgainFrom}, ${readFrom.toISOString()}::timestamptz)`,
      pollInFlightUntil: sql`greatest(${pollInFlightUntil}, ${run.inFlightUntil.toISOString()}::timestamptz)`,
    })
    .where(eq(connectionId, run.connection.id));
}

async function fetchBookings(
  run: SyncRun,
  poll: Poll,
  { before, startedAt, readFrom }: { before: SyncState; startedAt: Date; readFrom: Date },
): Promise<void> {
  const { runtime, connection: used } = run;
  const { setup } = run.current;
  const fail = (failure: ChannelFailure, since: Date) =>
    recordPollFailure(run, used, failure, before.pollError ? since : null, poll.everyMs);
  const storedUntil = before.pollAgainFrom ?? before.lastPolledAt;
  const call = await run.call(setup, (link) => poll.fetch(link, before.pollAgainFrom, storedUntil));
  const { result, log } = call;
  if (result instanceof ChannelFailure) {
    await log();
    return fail(result, readFrom);
  }

  // An earlier, abandoned poll may still reach the channel, which would then count newer bookings as
  // delivered. Until that can no longer happen, each poll also asks for what was delivered before it.
  const earlierInFlight = before.pollInFlightUntil !== null && before.pollInFlightUntil > startedAt;
  const text = await withoutCards(run, result);
  const reading = await read(run, text);
  const { revisions, faults, blocks = [], snapshot, incomplete, setAside } = reading;
  const isEmpty = !snapshot && revisions.length + faults.length + blocks.length === 0;
  const recovers = before.pollError !== null && !incomplete;
  const state = {
    pollInFlightUntil: before.pollInFlightUntil,
    ...(!incomplete && { pollAgainFrom: earlierInFlight ? startedAt : null, pollError: null }),
    ...(isEmpty && !incomplete && { emptyPolls: before.emptyPolls + 1 }),
  };
  let messageId: number | undefined;
  // If this is lost with the process, the next poll only reads an empty stretch of time again.
  if (isEmpty && !recovers) run.saveLater(state);
  else
    messageId = await run.commit(state, async (tx) => {
      if (recovers) {
        await reviewSilence(tx, run);
        await announceSync(tx, used);
      }
      return isEmpty ? undefined : storeWithoutCards(tx, used.id, text, runtime.now());
    });
  if (isEmpty && (recovers || incomplete || !call.wasRoutine)) await log("quiet");
  const { fault, reservations } = await logApplied(run, messageId, log, reading);
  // An unreadable reply may have been cut short, so it is asked for again. That happens only once, since
  // the fault may lie in the booking itself.
  if (fault && !before.pollAgainFrom) await run.commit({ pollAgainFrom: readFrom });
  else if (incomplete) await fail(new ChannelFailure("refused", incomplete), readFrom);
  else if (!earlierInFlight) run.saveLater({ countsSent: {} });

  const { acknowledge } = poll;
  if (acknowledge) {
    const acknowledged = await run.call(setup, (link) => acknowledge(result, reservations, link));
    await acknowledged.log();
    // Unacknowledged bookings only come again, and change nothing then.
    if (acknowledged.result instanceof ChannelFailure) return fail(acknowledged.result, startedAt);
    // More may be waiting behind a full page.
    if (reservations.length > 0)
      return run.commit({}, (tx) => promptPoll(tx, used.id, poll.minGapMs, runtime.now()));
  }
  if (used.awaitsLastPoll && !setAside) await endAfterLastPoll(run, setup);
}

/** Unless something has to be asked for again, or an admin has reopened the channel during the poll. */
function endAfterLastPoll(run: SyncRun, setup: Setup) {
  return run.commit({}, async (tx) => {
    const { connection } = run;
    if (!connection.awaitsLastPoll || run.state.pollAgainFrom) return;
    // A calendar that could not be read may hold a booking.
    if (await isOpen(tx, problemOf(connection, "silent-connection", "snapshot"))) return;
    await finishDisconnection(tx, { ...setup, connection }, run.runtime.now());
    await announceSync(tx, connection);
  });
}

/** `failingSince` is null for a first failure, which raises no problem. */
async function recordPollFailure(
  run: SyncRun,
  used: Connection,
  failure: ChannelFailure,
  failingSince: Date | null,
  everyMs: number,
) {
  // The write saves nothing new, but shows whether another worker has taken over.
  if (run.signal?.aborted) return run.commit<void>({});
  if (failure.kind === "unauthorized") return pauseFor(run, used, failure);
  const { retryAfterMs } = failure.details;
  const wait = retryAfterMs && {
    nextPollAt: run.after(Math.max(retryAfterMs, everyMs)),
    sendAfter: run.after(retryAfterMs),
  };
  const pollError = storableMessage(failure.said);
  await run.commit({ pollError, ...wait }, async (tx) => {
    if (failingSince) await raiseIfSilent(tx, run, failingSince);
    await announceSync(tx, used);
  });
}

/** Also ends the back-off of earlier tries, which on a channel that takes no updates nothing else would. */
function endListing<T>(run: SyncRun, fields: Partial<Connection>, write: (tx: Database) => Promise<T>) {
  return recordReply(run, false, async (tx) => {
    await run.updateConnection(tx, fields);
    return write(tx);
  });
}

/** Asks for the bookings that the channel holds, and applies them. Gives the failure, if there is one. */
export async function readListing(run: SyncRun, stored: Partial<Connection>): Promise<ChannelFailure | null> {
  const { runtime, connection: used } = run;
  const list = run.connector.reservations?.list;
  const { result, log } = await run.call(await run.loadSetup(), async (link) => list?.(link));
  if (result instanceof ChannelFailure) {
    await log();
    return result;
  }
  const text = result && (await withoutCards(run, result));
  const messageId = await endListing(run, stored, async (tx) => {
    await closeProblem(tx, problemOf(used, "bookings-not-listed"), runtime.now());
    return text === undefined ? undefined : storeWithoutCards(tx, used.id, text, runtime.now());
  });
  await logApplied(run, messageId, log);
  if (text !== undefined) await lookUpMismatches(run, text);
  return null;
}

/**
 * A list can be incomplete, so it cancels and changes nothing by itself. The channel is asked for each
 * booking that does not match it, and the hotel is told of those for which no answer came.
 */
async function lookUpMismatches(run: SyncRun, listing: string): Promise<void> {
  const { runtime, connection: used, property } = run;
  const lookUp = run.connector.reservations?.lookUp;
  if (!lookUp) return;
  const reading = await read(run, listing);
  const today = todayIn(property.timezone, runtime.now());
  const mismatches = await compareListing(runtime.db, used.id, reading, today);

  const { setup } = run.current;
  const answered = new Set<string>();
  for (const { externalId } of mismatches.slice(0, MAX_LOOK_UPS)) {
    // The channel counts an answer as delivered, as it does a poll's. In case this one is lost, the next
    // poll reads again from the last stored one.
    await run.commit({ pollAgainFrom: lastStoredPoll(run), pollInFlightUntil: run.inFlightUntil });
    const { result, log } = await run.call(setup, (link) => lookUp(externalId, link));
    if (result instanceof ChannelFailure) {
      await log();
      if (result.kind === "refused") continue;
      break;
    }
    const text = await withoutCards(run, result);
    const messageId = await run.commit({}, (tx) => storeWithoutCards(tx, used.id, text, runtime.now()));
    for (const found of (await logApplied(run, messageId, log)).reservations) answered.add(found.externalId);
  }
  if (run.signal?.aborted) return;

  const open = mismatches.flatMap(({ externalId, movesRooms }) =>
    movesRooms && !answered.has(externalId) ? externalId : [],
  );
  const problem = problemOf(used, "unconfirmed-booking");
  const message = msg("problem.unconfirmedBookings", {
    connection: used.name,
    named: listParam(open.slice(0, MAX_NAMED), "comma"),
    more: Math.max(0, open.length - MAX_NAMED),
  });
  if (open.length > 0)
    await run.commit({}, (tx) => raiseProblem(tx, { ...problem, message, urgent: true }, runtime.now()));
  else if (reading.faults.length === 0)
    await run.commit({}, (tx) => closeProblem(tx, problem, runtime.now()));
}

/** Loads the bookings that the channel already holds. False while updates must still wait for that. */
export async function listBookings(run: SyncRun): Promise<boolean> {
  const { runtime, connection: used } = run;
  const failure = await readListing(run, { awaitsListing: false });
  if (!failure) return true;
  if (run.signal?.aborted) return false;

  const mayPass = failure.kind === "retry";
  const { retryAfterMs } = failure.details;
  if (failure.kind === "unauthorized" || (mayPass && run.state.failures + 1 < LISTING_TRIES)) {
    await backOff(run, used, failure);
    return false;
  }
  const message = msg("problem.notListed", {
    connection: used.name,
    next: mayPass ? "retry" : "import",
    why: failure.said,
  });
  if (retryAfterMs) await run.commit({ sendAfter: run.after(retryAfterMs) });
  const fields = { awaitsListing: false, ...(mayPass && { verifyAt: run.after(LISTING_RETRY_MS) }) };
  await endListing(run, fields, (tx) =>
    raiseProblem(tx, { ...problemOf(used, "bookings-not-listed"), message, urgent: true }, runtime.now()),
  );
  return true;
}

async function logApplied(
  run: SyncRun,
  messageId: number | undefined,
  log: Call<unknown>["log"],
  hasRead?: ReadMessage,
) {
  if (messageId === undefined) return { fault: null, reservations: [] };
  const { reservations, fault, erased } = await applyMessage(run.runtime, messageId, { hasRead });
  await log(fault ? "failed" : reservations.length ? "ok" : "quiet", fault ?? undefined);
  await eraseFromLog(run.runtime.db, run.connection.id, erased);
  return { fault, reservations };
}
