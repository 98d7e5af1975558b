import type { Runtime } from "@/server/runtime";
import {
  historyAfter,
  historyAfterIntake,
  NO_HISTORY,
  nextAction,
  type Queued,
  type RunState,
} from "./next-action";
import { collectsBookings, listBookings, mayPollEarly, pollBookings } from "./poll/collect-bookings";
import { abandonEarlierRequest } from "./push/abandon-request";
import { reportCorrections } from "./push/report-corrections";
import { Reconciliation } from "./reconciliation";
import { type RunOptions, Superseded, SyncRun } from "./run/sync-run";
import { TakenConnections } from "./run/taken-connections";
import { verifyNext } from "./verify/verify";

/** For callers that are no worker, and drive the engine by hand. */
const takenByHand = new WeakMap<Runtime, TakenConnections>();

function byHand(runtime: Runtime): RunOptions {
  const connections = takenByHand.get(runtime) ?? new TakenConnections(runtime);
  takenByHand.set(runtime, connections);
  return { connections, freeSlotDuring: (wait) => wait() };
}

/**
 * Does everything that is due on one connection, unless another worker has it, and says when it next needs
 * attention. The process may be killed at any line, because the next run can rebuild from the database
 * whatever this one had in memory.
 */
export async function syncConnection(
  runtime: Runtime,
  id: string,
  options: RunOptions = byHand(runtime),
): Promise<Date | null> {
  const resumed = options.connections.resume(id);
  const taken = resumed ?? (await options.connections.take(id));
  if (!taken) return null;
  const run = new SyncRun(runtime, taken, options);
  try {
    const loop = new SyncLoop(run);
    await loop.runToEnd(resumed !== undefined);
    if (run.isOutdated) await run.refresh();
    options.connections.keep(id, taken);
    return nextAttention(run, loop.budgetAllowsAt);
  } catch (error) {
    if (!(error instanceof Superseded)) throw error;
    // Someone else has had the connection since this worker's last run, and may have let go of it again.
    return resumed && !run.hasConfirmedEpoch ? syncConnection(runtime, id, options) : null;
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

  async runToEnd(isResumed: boolean): Promise<void> {
    const { run } = this;
    // Starting a poll also reads where the connection stands, so an idle one is polled for one statement.
    const startsWithPoll = isResumed && nextAction(this.stateWith(null)).kind === "poll";
    if (!startsWithPoll) {
      await run.refresh();
      await abandonEarlierRequest(run);
      await run.applyWaitingMessages();
      if (run.isOutdated) await run.refresh();
    }
    while (!run.signal?.aborted && (await this.step(null))) if (run.isOutdated) await run.refresh();
  }

  /** Decides on one action and performs it. False when the run is over. */
  private async step(queued: Queued | null): Promise<boolean> {
    const { run, work } = this;
    const action = nextAction(this.stateWith(queued));
    const before = this.history;
    this.history = historyAfter(before, action);

    switch (action.kind) {
      case "listBookings":
        return listBookings(run);
      case "reportCorrections":
        await reportCorrections(run);
        return true;
      case "poll":
        if (!(await pollBookings(run))) this.history = before;
        // What is sent next must allow for all that happened during the poll. If nothing is, whatever
        // happened wakes another run.
        if (work.isUnderWay || this.stateWith(null).hasDueWork) run.isOutdated = true;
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
        return work.send(action.outgoing);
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
  private stateWith(queued: Queued | null): RunState {
    const { run, work } = this;
    const { connection, state, pending } = run;
    return {
      ...this.history,
      isActive: connection.state === "active",
      awaitsListing: connection.awaitsListing,
      awaitsCorrections: connection.awaitsCorrections,
      isFailing: state.failures > 0,
      sendWaitMs: (state.sendAfter?.getTime() ?? 0) - run.runtime.now().getTime(),
      minGapMs: run.connector.limits.minGapMs,
      pollIsDue: collectsBookings(run) && run.hasPassed(state.nextPollAt),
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

function nextAttention(run: SyncRun, budgetAllowsAt: Date | null): Date | null {
  const { connection, state } = run;
  const { dueMarkIds, nextMarkAt, nextDeliveryAt } = run.pending;
  const isDue = dueMarkIds.length > 0 || connection.awaitsListing;
  const calendar = isDue ? (budgetAllowsAt ?? run.runtime.now()) : nextMarkAt;
  // A Verify runs only when the outbox is empty, so it must not wake a run that is waiting for its budget.
  const verify = budgetAllowsAt ? null : connection.verifyAt;
  const work = connection.state === "active" ? [calendar, nextDeliveryAt, verify] : [];
  const times = [
    ...work.map((time) => time && Math.max(time.getTime(), state.sendAfter?.getTime() ?? 0)),
    collectsBookings(run) ? state.nextPollAt?.getTime() : null,
  ].filter((time) => typeof time === "number");
  return times.length ? new Date(Math.min(...times)) : null;
}
