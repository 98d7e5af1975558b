import type { Runtime } from "@/server/runtime";
import {
  historyAfter,
  historyAfterIntake,
  NO_HISTORY,
  nextAction,
  type Queued,
  type SyncState,
} from "./next-action";
import {
  collectsBookings,
  isPolled,
  listBookings,
  mayPollEarly,
  pollBookings,
} from "./poll/collect-bookings";
import { reportCorrections } from "./push/report-corrections";
import { Reconciliation } from "./reconciliation";
import { type RunOptions, Superseded, SyncRun } from "./run/sync-run";
import { verifyNext } from "./verify/verify";

/**
 * Does everything that is due on one connection, and says when it next needs attention. The caller
 * holds the connection's lock. The process may be killed at any line, because the next run can
 * rebuild from the database whatever this one had in memory.
 */
export async function syncConnection(
  runtime: Runtime,
  id: string,
  options: RunOptions = { freeSlotDuring: (wait) => wait() },
): Promise<Date | null> {
  try {
    const run = await SyncRun.begin(runtime, id, options);
    if (!run) return null;
    const loop = new SyncLoop(run);
    await loop.runToEnd();
    return await nextAttention(run, loop.budgetAllowsAt);
  } catch (error) {
    if (error instanceof Superseded) return null;
    throw error;
  }
}

/** Performs one action after another, until one of them ends the run. */
class SyncLoop {
  /** When the channel's budget allows the next message, if the run stopped to wait for that. */
  budgetAllowsAt: Date | null = null;
  private history = NO_HISTORY;
  private readonly work: Reconciliation;

  constructor(private readonly run: SyncRun) {
    this.work = new Reconciliation(run);
  }

  async runToEnd(): Promise<void> {
    while (!this.run.signal?.aborted && (await this.step(null))) await this.run.refresh();
  }

  /** Decides on one action and performs it. False when the run is over. */
  private async step(queued: Queued | null): Promise<boolean> {
    const { run, work } = this;
    const action = nextAction(this.stateWith(queued));
    this.history = historyAfter(this.history, action);

    switch (action.kind) {
      case "listBookings":
        return listBookings(run);
      case "reportCorrections":
        await reportCorrections(run);
        return true;
      case "poll":
        await pollBookings(run);
        return true;
      case "takeInWork": {
        const intake = await work.takeIn();
        this.history = historyAfterIntake(this.history, intake.tookNewMarks);
        return this.step(intake.queued);
      }
      case "sendDelivery":
        await work.sendNextDelivery();
        return true;
      case "sendMessage":
        return work.send(action.outgoing, { pollMayFollow: this.history.sentCount && isPolled(run) });
      case "pause":
        await run.pause(action.ms);
        return true;
      case "finish":
        await work.finish();
        if (action.mayVerify && run.hasPassed(run.connection.verifyAt))
          await verifyNext(run, await work.setup());
        return false;
      case "stop":
        if (action.budgetWaitMs !== undefined) this.budgetAllowsAt = run.after(action.budgetWaitMs);
        return false;
    }
  }

  /** Reads only what is already in memory. */
  private stateWith(queued: Queued | null): SyncState {
    const { run, work } = this;
    const { connection, pending } = run;
    return {
      ...this.history,
      isActive: connection.state === "active",
      awaitsListing: connection.awaitsListing,
      awaitsCorrections: connection.awaitsCorrections,
      isFailing: connection.failures > 0,
      sendWaitMs: (connection.sendAfter?.getTime() ?? 0) - run.runtime.now().getTime(),
      minGapMs: run.connector.limits.minGapMs,
      pollIsDue: collectsBookings(run) && run.hasPassed(connection.nextPollAt),
      mayPollEarly: mayPollEarly(run),
      hasDueWork:
        pending.dueMarkIds.length > 0 ||
        run.hasPassed(pending.nextDeliveryAt) ||
        run.hasPassed(connection.verifyAt),
      hasBegun: work.hasBegun,
      hasMessages: work.hasMessages,
      hasDeliveries: work.hasDeliveries,
      queued,
    };
  }
}

async function nextAttention(run: SyncRun, budgetAllowsAt: Date | null): Promise<Date | null> {
  const connection = run.hasWritten ? await run.refresh() : run.connection;
  const { dueMarkIds, nextMarkAt, nextDeliveryAt } = run.pending;
  const isDue = dueMarkIds.length > 0 || connection.awaitsListing;
  const calendar = isDue ? (budgetAllowsAt ?? run.runtime.now()) : nextMarkAt;
  // A Verify runs only when the outbox is empty, so it must not wake a run that is waiting for its budget.
  const verify = budgetAllowsAt ? null : connection.verifyAt;
  const work = connection.state === "active" ? [calendar, nextDeliveryAt, verify] : [];
  const times = [
    ...work.map((time) => time && Math.max(time.getTime(), connection.sendAfter?.getTime() ?? 0)),
    collectsBookings(run) ? connection.nextPollAt?.getTime() : null,
  ].filter((time) => typeof time === "number");
  return times.length ? new Date(Math.min(...times)) : null;
}
