import { mapText, type Words } from "@/domain/message";
import { earlier, later, type NightRange, span } from "@/domain/night";
import { ChannelFailure } from "@/server/channels/channel-failure";
import { keyOf } from "@/server/channels/contract/target";
import type { CellRange, Update } from "@/server/channels/contract/values";
import type { Verdict } from "@/server/channels/contract/verdict";
import type { Call } from "@/server/connections/call-channel";
import { noteOf } from "@/server/connections/log-exchange";
import { type Database, storable } from "@/server/db/database";
import type { Cause } from "@/server/db/schema/connections";
import { cellsOf } from "@/server/projection/delta";
import type { Ledger } from "@/server/projection/ledger";
import type { CalendarSetup } from "@/server/projection/setup";
import { markConnection } from "@/server/store/mark-dirty";
import type { SyncState } from "@/server/store/sync-state";
import { spend } from "../run/budget";
import { backOff, effectOfReply } from "../run/record-outcome";
import { type Settling, Superseded, type SyncRun } from "../run/sync-run";
import { abandonRequest, NOTHING_IN_FLIGHT, resendCells } from "./abandon-request";
import type { Outbox, OutgoingMessage } from "./outbox";
import { recordVerdict } from "./record-verdict";

interface Sending {
  ledger: Ledger;
  outbox: Outbox;
  causes: Cause[];
  /** What else to save with a definite reply. It is asked once the reply is in the ledger. */
  withReply(hasRefusals: boolean): Pick<Settling, "finishes" | "alongWith">;
}

/** Sends one message and records its reply. False when the channel gave no definite reply. */
export async function sendMessage(
  run: SyncRun,
  setup: CalendarSetup,
  outgoing: OutgoingMessage,
  sending: Sending,
): Promise<boolean> {
  const { calendar } = setup.connector;
  const { updates } = outgoing;
  const sent = cellsOf(updates);
  const sideEffects = calendar.alsoChanges?.(updates, setup.routes, setup.terms) ?? [];
  sending.outbox.remove(outgoing);
  if (sent.length === 0) return true;

  for (const cells of sent) sending.ledger.forget(cells, cells, cells.fields);
  const inFlight = [...sent, ...sideEffects];
  await intend(run, setup, updates, inFlight, sideEffects);
  const used = run.connection;
  const call = await run.call(setup, (link) => calendar.send(updates, link), sending.causes);
  try {
    const { result } = call;
    if (result instanceof ChannelFailure && result.kind !== "refused") {
      await call.log();
      await abandonRequest(run, sending.ledger, result.details.mayLandLate ? landsUntil(run) : null);
      if (!run.signal?.aborted) await backOff(run, used, result);
      return false;
    }
    const verdict = inStorableWords(
      result instanceof ChannelFailure ? { kind: "refused", reason: result.said } : result,
    );
    recordVerdict(setup, outgoing, verdict, sending.ledger, sending.outbox);
    await settleReply(run, call, verdict, sending);
    return true;
  } catch (error) {
    // A worker that froze may have sent this long after it meant to, over what its successor has sent since.
    if (error instanceof Superseded)
      await resendCells(run.runtime.db, run, inFlight, [null, landsUntil(run)]);
    throw error;
  }
}

/**
 * Intend, the second of a send's three statements. The cells are saved as in flight before the request
 * leaves, so whoever finds them there after a crash knows to send them again, and until when.
 */
async function intend(
  run: SyncRun,
  setup: CalendarSetup,
  updates: Update[],
  inFlight: CellRange[],
  sideEffects: CellRange[],
): Promise<void> {
  const gap = setup.connector.limits.minGapMs;
  const others = span(sideEffects);
  const markOthers = (tx: Database, range: NightRange) =>
    markConnection(tx, run.connection.id, [{ ...range, forget: "cells", cells: sideEffects }]);
  await run.commit(
    {
      inFlight,
      inFlightUntil: run.inFlightUntil,
      countsSent: withCountsOf(updates, setup, run.state.countsSent),
      ...spend(run, updates),
      ...(gap && { sendAfter: run.after(gap) }),
    },
    others ? (tx) => markOthers(tx, others) : undefined,
  );
}

/** As was saved before sending, or a timeout from now if the request left or was given up later than planned. */
function landsUntil(run: SyncRun): Date {
  const [saved, fromNow] = [run.state.inFlightUntil, run.after(run.connector.limits.timeoutMs)];
  return saved && saved > fromNow ? saved : fromNow;
}

function settleReply(run: SyncRun, call: Call<unknown>, verdict: Verdict, { ledger, withReply }: Sending) {
  const reasons =
    verdict.kind === "refused" ? [verdict.reason] : (verdict.except ?? []).map(({ reason }) => reason);
  const remarks = [...reasons, ...((verdict.kind === "applied" && verdict.warnings) || [])];
  const effect = effectOfReply(run, verdict.kind === "applied");
  const { finishes, alongWith = [] } = withReply(reasons.length > 0);
  return run.settle(ledger, {
    state: { ...effect.state, ...NOTHING_IN_FLIGHT },
    finishes,
    log: call.entries(reasons.length ? "refused" : "ok", noteOf(remarks)),
    alongWith: [...alongWith, ...effect.alongWith],
  });
}

/**
 * Adds the nights whose count this message sends to a polled channel's `countsSent`. See
 * `forgetSentCounts`.
 */
function withCountsOf(updates: Update[], setup: CalendarSetup, known: SyncState["countsSent"]) {
  const counts = { ...known };
  for (const update of setup.connector.reservations?.poll ? updates : []) {
    const route =
      update.values.available === undefined ? null : setup.routes.find(({ key }) => key === keyOf(update));
    if (!route) continue;
    const { from, to } = counts[route.roomType.id] ?? update;
    counts[route.roomType.id] = { from: earlier(from, update.from), to: later(to, update.to) };
  }
  return counts;
}

/** The channel's words are kept on every cell that they concern, so they are kept short. */
function inStorableWords(verdict: Verdict): Verdict {
  const shorten = <T extends { reason: Words }>(refusal: T) => ({
    ...refusal,
    reason: mapText(refusal.reason, (text) => storable(text.slice(0, 500))),
  });
  return verdict.kind === "refused" ? shorten(verdict) : { ...verdict, except: verdict.except?.map(shorten) };
}
