import { eq } from "drizzle-orm";
import { msg } from "@/domain/message";
import type { ChannelFailure } from "@/server/channels/channel-failure";
import { type Database, storableMessage } from "@/server/db/database";
import { connections } from "@/server/db/schema/connections";
import type { Connection } from "@/server/store/connection-rows";
import { announceSync, problemOf } from "@/server/store/connection-rows";
import { raiseProblem } from "@/server/store/problems";
import { raiseIfSilent, reviewSilence } from "./review-silence";
import type { SyncRun } from "./sync-run";

/** Quick at first, since most outages are short and rooms are on sale meanwhile. */
export function backoffMs(failures: number): number {
  return failures > 30 ? 60_000 : Math.min(10_000, 500 * 2 ** failures);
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

    const pausedBecause = storableMessage(failure.said);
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

/** What a definite reply changes: it ends any back-off, and what a problem says of that. */
export function effectOfReply(run: SyncRun, applied: boolean) {
  const { state, runtime } = run;
  return {
    state: {
      failures: 0,
      failingSince: null,
      lastError: null,
      ...(applied && { lastConfirmedAt: runtime.now() }),
    },
    alongWith: state.failingSince ? [(tx: Database) => reviewSilence(tx, run)] : [],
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
  const lastError = storableMessage(failure.said);
  const sendAfter = run.after(Math.max(retryAfterMs, backoffMs(failures), connector.limits.minGapMs));
  const delaysPolls = retryAfterMs > 0 && nextPollAt && nextPollAt < sendAfter;

  const state = { failures: failures + 1, failingSince, lastError, sendAfter };
  await run.commit({ ...state, ...(delaysPolls && { nextPollAt: sendAfter }) }, async (tx) => {
    await raiseIfSilent(tx, run, failingSince);
    await announceSync(tx, connection);
  });
}
