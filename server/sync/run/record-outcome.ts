import { eq } from "drizzle-orm";
import { msg, type Words } from "@/domain/message";
import type { ChannelFailure } from "@/server/channels/channel-failure";
import { type Database, storable } from "@/server/db/database";
import { connections } from "@/server/db/schema/connections";
import type { Connection } from "@/server/store/connection-rows";
import { announceSync, problemOf } from "@/server/store/connection-rows";
import { closeProblem, raiseProblem } from "@/server/store/problems";
import type { SyncRun } from "./sync-run";

/** A failure that lasts less than this shows on the connection, but raises no problem and sends no mail. */
const SILENCE_MS = 2 * 60_000;

/** Quick at first, since most outages are short and rooms are on sale meanwhile. */
export function backoffMs(failures: number): number {
  return failures > 30 ? 60_000 : Math.min(10_000, 500 * 2 ** failures);
}

export async function raiseIfSilent(
  tx: Database,
  run: SyncRun,
  aspect: "updates" | "bookings" | "deliveries",
  since: Date,
  why: Words,
) {
  const { connection, runtime } = run;
  if (runtime.now().getTime() - since.getTime() < SILENCE_MS) return;
  const message = msg("problem.silent", { connection: connection.name, aspect, why });
  await raiseProblem(
    tx,
    { ...problemOf(connection, "silent-connection", aspect), message, urgent: true },
    runtime.now(),
  );
}

/**
 * Pauses a connection whose credentials were rejected. `used` is the connection as it was when the request
 * left: if an admin has changed its details since, the rejection no longer counts.
 */
export async function pauseFor(run: SyncRun, used: Connection, failure: ChannelFailure): Promise<void> {
  await run.commit({}, async (tx) => {
    const { connection } = run;
    const details = ["credentials", "grantId", "hotelCode", "endpoint"] as const;
    if (connection.state === "inactive" || details.some((detail) => connection[detail] !== used[detail]))
      return;

    const pausedBecause = storable(failure.message);
    await tx
      .update(connections)
      .set({ state: "paused", pausedBecause })
      .where(eq(connections.id, connection.id));
    const message = msg("problem.paused", { connection: connection.name, why: failure.said });
    await raiseProblem(
      tx,
      { ...problemOf(connection, "paused-connection"), message, urgent: true },
      run.runtime.now(),
    );
    await announceSync(tx, connection);
  });
}

/** What a definite reply changes: it ends any back-off, and closes the problem of a silent channel. */
export function effectOfReply({ connection, state, runtime }: SyncRun, applied: boolean) {
  const closeSilence = (tx: Database) =>
    closeProblem(tx, problemOf(connection, "silent-connection", "updates"), runtime.now());
  return {
    state: {
      failures: 0,
      failingSince: null,
      lastError: null,
      ...(applied && { lastConfirmedAt: runtime.now() }),
    },
    alongWith: state.failingSince ? [closeSilence] : [],
  };
}

/** Saves that effect. `write` stores what the reply said. */
export function recordReply<T>(run: SyncRun, applied: boolean, write: (tx: Database) => Promise<T>) {
  const { state, alongWith } = effectOfReply(run, applied);
  return run.commit(state, async (tx) => {
    const [written] = await Promise.all([write(tx), announceSync(tx, run.connection)]);
    for (const further of alongWith) await further(tx);
    return written;
  });
}

/** Backs off after a failed update or listing. There is no last attempt. */
export async function backOff(run: SyncRun, used: Connection, failure: ChannelFailure): Promise<void> {
  if (failure.kind === "unauthorized") return pauseFor(run, used, failure);
  const { connection, connector, runtime } = run;
  const { failures, nextPollAt } = run.state;
  const { retryAfterMs = 0 } = failure.details;
  const failingSince = run.state.failingSince ?? runtime.now();
  const lastError = storable(failure.message);
  const sendAfter = run.after(Math.max(retryAfterMs, backoffMs(failures), connector.limits.minGapMs));
  const delaysPolls = retryAfterMs > 0 && nextPollAt && nextPollAt < sendAfter;

  const state = { failures: failures + 1, failingSince, lastError, sendAfter };
  await run.commit({ ...state, ...(delaysPolls && { nextPollAt: sendAfter }) }, async (tx) => {
    await raiseIfSilent(tx, run, "updates", failingSince, failure.said);
    await announceSync(tx, connection);
  });
}
