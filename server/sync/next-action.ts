import type { OutgoingMessage } from "./push/outbox";

/** What a sync run remembers of its own polls and counts, to tell when it must poll ahead of schedule. */
export interface History {
  /** The run has neither sent anything nor paused since its last poll. */
  justPolled: boolean;
  /** The run has polled since it last took in new marks, so the queued counts allow for the channel's bookings. */
  polledSinceMarks: boolean;
  /** A room count has gone out, and no early poll has followed it yet. */
  sentCount: boolean;
}

export const NO_HISTORY: History = { justPolled: false, polledSinceMarks: false, sentCount: false };

/** What the outbox offers once the latest marks have been taken in. */
export type Queued =
  | { kind: "message"; outgoing: OutgoingMessage; stopsSalesNow: boolean; raisesCount: boolean }
  /** Messages are queued, but the channel's budget of calls allows none for `waitMs`. */
  | { kind: "overBudget"; waitMs: number; isSearching: boolean }
  | { kind: "empty" };

export interface RunState extends History {
  isActive: boolean;
  awaitsListing: boolean;
  awaitsCorrections: boolean;
  /** Whether the last attempt to send got no definite reply. */
  isFailing: boolean;
  /** What is left of a back-off, or of the gap that the channel wants between messages. */
  sendWaitMs: number;
  minGapMs: number;
  pollIsDue: boolean;
  /** Whether the channel is polled, and allows a poll now although none is due. */
  mayPollEarly: boolean;
  /** Whether the database has a mark, a delivery or a Verify that is due. */
  hasDueWork: boolean;
  /** Whether this run has taken in work before. */
  hasBegun: boolean;
  hasMessages: boolean;
  hasDeliveries: boolean;
  /** Null until `takeInWork` has been performed for this step. */
  queued: Queued | null;
}

export type Action =
  | { kind: "listBookings" }
  | { kind: "reportCorrections" }
  | { kind: "poll"; early: boolean }
  /** Reads new marks and deliveries. The caller then asks again at once, with `queued` set. */
  | { kind: "takeInWork" }
  | { kind: "sendDelivery" }
  | { kind: "sendMessage"; outgoing: OutgoingMessage }
  | { kind: "pause"; ms: number }
  /** Ends the run and deletes its marks, since the channel has had all that they asked for. */
  | { kind: "finish"; mayVerify: boolean }
  /** Ends the run and leaves its marks for the next one. */
  | { kind: "stop"; budgetWaitMs?: number };

/** Decides what a sync run does next. Earlier rules win. */
export function nextAction(state: RunState): Action {
  if (state.queued) return nextForQueue(state, state.queued);

  const maySend = state.isActive && state.sendWaitMs <= 0;
  if (maySend && state.awaitsListing) return { kind: "listBookings" };
  if (maySend && state.awaitsCorrections) return { kind: "reportCorrections" };
  // Never two polls in a row: one that takes longer than its interval would leave no time for updates.
  if (state.pollIsDue && !state.justPolled) return { kind: "poll", early: false };
  if (!maySend) return nextWhileUnableToSend(state);
  return state.hasBegun || state.hasDueWork ? { kind: "takeInWork" } : { kind: "stop" };
}

function nextWhileUnableToSend(state: RunState): Action {
  if (!state.isActive) return { kind: "stop" };
  if (!state.hasMessages && !state.hasDeliveries)
    return state.hasBegun && !state.isFailing ? { kind: "finish", mayVerify: false } : { kind: "stop" };
  // The usual gap between messages is waited out within the run, because ending it would lose the
  // progress of a search for refused cells. A longer wait is a back-off.
  return state.sendWaitMs <= state.minGapMs ? { kind: "pause", ms: state.sendWaitMs } : { kind: "stop" };
}

function nextForQueue(state: RunState, queued: Queued): Action {
  const message = queued.kind === "message" ? queued : null;
  // The channel needs a child policy before the prices that use it, and a booking before the count
  // that it explains. Only a message that stops sales is more pressing.
  if (state.hasDeliveries && !message?.stopsSalesNow) return { kind: "sendDelivery" };

  // Raising a count could put back on sale a room that the channel has just sold, so a poll goes first.
  // A lower count goes out at once, but may still be above the channel's own, so a poll follows it.
  const needsBookings = message ? message.raisesCount : state.sentCount;
  if (needsBookings && !state.polledSinceMarks && state.mayPollEarly) return { kind: "poll", early: true };

  switch (queued.kind) {
    case "message":
      return { kind: "sendMessage", outgoing: queued.outgoing };
    case "overBudget":
      // Stopping lets the edits made meanwhile share a message with these, but would lose a search.
      return queued.isSearching
        ? { kind: "pause", ms: queued.waitMs }
        : { kind: "stop", budgetWaitMs: queued.waitMs };
    case "empty":
      return { kind: "finish", mayVerify: true };
  }
}

export function historyAfter(history: History, action: Action): History {
  switch (action.kind) {
    case "poll":
      return { ...history, justPolled: true, sentCount: history.sentCount && !action.early };
    case "sendMessage": {
      const offersRooms = action.outgoing.updates.some(({ values }) => values.available);
      return { ...history, justPolled: false, sentCount: history.sentCount || offersRooms };
    }
    case "sendDelivery":
    case "pause":
      return { ...history, justPolled: false };
    default:
      return history;
  }
}

/** A poll covers the marks that are taken in straight after it, but not those that come later. */
export function historyAfterIntake(history: History, tookNewMarks: boolean): History {
  return { ...history, polledSinceMarks: history.justPolled || (history.polledSinceMarks && !tookNewMarks) };
}
