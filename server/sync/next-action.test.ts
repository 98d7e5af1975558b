import { expect, test } from "vitest";
import { historyAfter, historyAfterIntake, NO_HISTORY, nextAction } from "./next-action";

const IDLE = {
  ...NO_HISTORY,
  isActive: true,
  awaitsListing: false,
  awaitsCorrections: false,
  isFailing: false,
  sendWaitMs: 0,
  minGapMs: 1000,
  pollIsDue: false,
  mayPollEarly: true,
  hasDueWork: false,
  hasBegun: false,
  hasMessages: false,
  hasDeliveries: false,
  queued: null,
};

const messageOf = (values) => ({ updates: [{ values }] });
const outgoing = messageOf({ price: 12_000 });
const routine = { kind: "message", outgoing, stopsSalesNow: false, raisesCount: false };
const closure = { ...routine, stopsSalesNow: true };
const higherCount = { ...routine, raisesCount: true };
const overBudget = { kind: "overBudget", waitMs: 4000, isSearching: false };
const empty = { kind: "empty" };

const STOP = { kind: "stop" };
const LIST = { kind: "listBookings" };
const TAKE_IN = { kind: "takeInWork" };
const DELIVER = { kind: "sendDelivery" };
const SEND = { kind: "sendMessage", outgoing };
const POLL = { kind: "poll", early: false };
const EARLY_POLL = { kind: "poll", early: true };
const FINISH = { kind: "finish", mayVerify: true };

test.each([
  ["stops when nothing is due", {}, STOP],
  ["takes in work that is due", { hasDueWork: true }, TAKE_IN],
  ["looks for more work once it has begun", { hasBegun: true }, TAKE_IN],
  ["lists bookings before all else", { awaitsListing: true, awaitsCorrections: true, pollIsDue: true }, LIST],
  [
    "reports corrections before polling",
    { awaitsCorrections: true, pollIsDue: true },
    { kind: "reportCorrections" },
  ],
  ["lists nothing during a back-off", { awaitsListing: true, awaitsCorrections: true, sendWaitMs: 1 }, STOP],
  ["polls before it sends", { pollIsDue: true, hasDueWork: true }, POLL],
  ["never polls twice in a row", { pollIsDue: true, justPolled: true, hasDueWork: true }, TAKE_IN],
  ["polls while paused", { isActive: false, pollIsDue: true }, POLL],
  ["polls during a back-off", { sendWaitMs: 5000, pollIsDue: true }, POLL],
  ["sends nothing while paused", { isActive: false, hasBegun: true, hasMessages: true }, STOP],
  ["keeps its marks when paused", { isActive: false, hasBegun: true }, STOP],
  ["waits out the gap for a message", { sendWaitMs: 1000, hasMessages: true }, { kind: "pause", ms: 1000 }],
  ["waits out the gap for a delivery", { sendWaitMs: 300, hasDeliveries: true }, { kind: "pause", ms: 300 }],
  ["stops for a longer wait", { sendWaitMs: 1001, hasMessages: true }, STOP],
  [
    "finishes within the gap, without a Verify",
    { sendWaitMs: 300, hasBegun: true },
    { ...FINISH, mayVerify: false },
  ],
  ["keeps its marks after a failure", { sendWaitMs: 300, hasBegun: true, isFailing: true }, STOP],
  ["takes in nothing within the gap", { sendWaitMs: 300, hasDueWork: true }, STOP],
])("before looking at the outbox, a run %s", (_, state, action) => {
  expect(nextAction({ ...IDLE, ...state })).toEqual(action);
});

test.each([
  ["sends the next message", { queued: routine }, SEND],
  ["sends it although a poll has just fallen due", { queued: routine, pollIsDue: true }, SEND],
  ["sends a delivery before a message", { queued: higherCount, hasDeliveries: true }, DELIVER],
  ["sends a closure before a delivery", { queued: closure, hasDeliveries: true }, SEND],
  ["sends a delivery whatever the budget", { queued: overBudget, hasDeliveries: true }, DELIVER],
  ["polls before raising a count", { queued: higherCount }, EARLY_POLL],
  ["raises a count once it has polled", { queued: higherCount, polledSinceMarks: true }, SEND],
  ["raises a count if it may not poll yet", { queued: higherCount, mayPollEarly: false }, SEND],
  ["sends the rest before the poll that follows a count", { queued: routine, sentCount: true }, SEND],
  ["polls after sending a count", { queued: empty, sentCount: true }, EARLY_POLL],
  ["polls after a count while it is over budget", { queued: overBudget, sentCount: true }, EARLY_POLL],
  ["does not poll both before and after", { queued: empty, sentCount: true, polledSinceMarks: true }, FINISH],
  ["stops until the budget allows more", { queued: overBudget }, { kind: "stop", budgetWaitMs: 4000 }],
  ["keeps a search alive", { queued: { ...overBudget, isSearching: true } }, { kind: "pause", ms: 4000 }],
  ["finishes when nothing is left", { queued: empty }, FINISH],
])("with its work taken in, a run %s", (_, state, action) => {
  expect(nextAction({ ...IDLE, hasBegun: true, ...state })).toEqual(action);
});

const sending = (values) => ({ kind: "sendMessage", outgoing: messageOf(values) });

test.each([
  ["a scheduled poll", { sentCount: true }, POLL, { justPolled: true, sentCount: true }],
  ["an early poll", { sentCount: true }, EARLY_POLL, { justPolled: true }],
  ["a count", { justPolled: true }, sending({ available: 2 }), { sentCount: true }],
  ["a count of 0, which cannot be too high", {}, sending({ available: 0 }), {}],
  ["a price that follows a count", { sentCount: true }, SEND, { sentCount: true }],
  ["a delivery", { justPolled: true }, DELIVER, {}],
  ["a pause", { justPolled: true }, { kind: "pause", ms: 300 }, {}],
  ["a listing", { justPolled: true }, LIST, { justPolled: true }],
])("what a run remembers after %s", (_, before, action, after) => {
  expect(historyAfter({ ...NO_HISTORY, ...before }, action)).toEqual({ ...NO_HISTORY, ...after });
});

test.each([
  ["covers the marks taken in straight after it", { justPolled: true }, true, true],
  ["still counts while no new marks come", { polledSinceMarks: true }, false, true],
  ["does not cover later marks", { polledSinceMarks: true }, true, false],
])("a poll %s", (_, before, tookNewMarks, polledSinceMarks) => {
  expect(historyAfterIntake({ ...NO_HISTORY, ...before }, tookNewMarks)).toMatchObject({ polledSinceMarks });
});
