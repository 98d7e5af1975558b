import type { Update } from "@/server/channels/contract/values";
import type { SyncRun } from "./sync-run";

/** A minute, and a margin for a request that reaches the channel later than it left. */
const WINDOW_MS = 62_000;
/** The share of a budget that may go without a pause. Closures and falling counts get more of it. */
const UNPACED = { routine: 0.5, urgent: 0.8 };

type Spender = Pick<SyncRun, "connector" | "state"> & { runtime: { now(): Date } };

function recentCalls({ state, runtime }: Spender, kind: string): number[] {
  return (state.recentCalls[kind] ?? []).filter((time) => time > runtime.now().getTime() - WINDOW_MS);
}

/**
 * How long this message must wait, on a channel that takes only so many calls a minute. The first calls go
 * at once, and the rest are spread evenly over what is left of the minute. If they all went at once, the
 * next closure could have to wait a whole minute.
 */
export function budgetWait(run: Spender, message: Update[], urgent: boolean): number {
  const budget = run.connector.calendar?.budget;
  if (!budget) return 0;
  const calls = recentCalls(run, budget.kindOf(message)).slice(-budget.perMinute);
  if (calls.length < budget.perMinute * UNPACED[urgent ? "urgent" : "routine"]) return 0;
  const [oldest, latest] = [Math.min(...calls), Math.max(...calls)];
  const pause = (oldest + WINDOW_MS - latest) / (budget.perMinute - calls.length + 1);
  return Math.max(0, Math.ceil(latest + pause - run.runtime.now().getTime()));
}

/**
 * The state's `recentCalls` with this message added. Save it before sending, so that a crash loses no
 * call.
 */
export function spend(run: Spender, message: Update[]) {
  const kind = run.connector.calendar?.budget?.kindOf(message);
  if (kind === undefined) return {};
  const calls = [...recentCalls(run, kind), run.runtime.now().getTime()];
  return { recentCalls: { ...run.state.recentCalls, [kind]: calls } };
}
