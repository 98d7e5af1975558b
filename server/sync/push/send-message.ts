import { earlier, later, type NightRange, span } from "@/domain/night";
import { ChannelFailure } from "@/server/channels/channel-failure";
import { keyOf } from "@/server/channels/contract/target";
import type { CellRange, Update } from "@/server/channels/contract/values";
import type { Verdict } from "@/server/channels/contract/verdict";
import { type Database, storable } from "@/server/db/database";
import { prepared } from "@/server/db/prepared";
import type { Cause } from "@/server/db/schema/connections";
import { dirtyMarks } from "@/server/db/schema/sync";
import { fieldsOf } from "@/server/projection/delta";
import type { Ledger } from "@/server/projection/ledger";
import { reviewRefusals } from "@/server/projection/refusals";
import type { CalendarSetup } from "@/server/projection/setup";
import type { Connection } from "@/server/store/connection-rows";
import { deleteMarks, markConnection } from "@/server/store/mark-dirty";
import { spend } from "../run/budget";
import { backOff, recordReply } from "../run/record-outcome";
import type { SyncRun } from "../run/sync-run";
import type { Outbox, OutgoingMessage } from "./outbox";
import { recordVerdict } from "./record-verdict";

const insertInFlightMark = prepared<NightRange & { id: string; cells: CellRange[]; notBefore: Date }>()(
  ({ id, from, to, cells, notBefore }, db) =>
    db
      .insert(dirtyMarks)
      .values({
        connectionId: id,
        firstNight: from,
        lastNight: to,
        forget: "cells",
        cells,
        bulk: true,
        notBefore,
      })
      .returning({ id: dirtyMarks.id }),
);

interface Sending {
  ledger: Ledger;
  outbox: Outbox;
  causes: Cause[];
  /** Runs in the transaction that records a definite reply. */
  withReply(tx: Database): Promise<void>;
}

/** Sends one message and records its reply. False when the channel gave no definite reply. */
export async function sendMessage(
  run: SyncRun,
  setup: CalendarSetup,
  outgoing: OutgoingMessage,
  { ledger, outbox, causes, withReply }: Sending,
): Promise<boolean> {
  const { runtime } = run;
  const { connector } = setup;
  const { updates } = outgoing;
  const sent = updates.map(({ values, ...cells }) => ({ ...cells, fields: fieldsOf(values) }));
  const sideEffects = connector.calendar.alsoChanges?.(updates, setup.routes, setup.terms) ?? [];
  const range = span([...sent, ...sideEffects]);
  outbox.remove(outgoing);
  if (!range) return true;

  // This is saved before sending, in case of a crash or a timeout. The ledger forgets the cells, so the
  // next run sends them again. An abandoned request could still arrive after that and overwrite newer
  // values, so a mark has them sent once more when it no longer can. The mark is deleted as soon as we know
  // that this request cannot land late.
  for (const cells of sent) ledger.forget(cells, cells, cells.fields);
  const countsSent = withCountsOf(updates, setup, run.connection.countsSent);
  const gap = connector.limits.minGapMs;
  const state = { countsSent, ...spend(run, updates), ...(gap && { sendAfter: run.after(gap) }) };
  const inFlightMarkIds = await run.commit(state, async (tx) => {
    const { id } = run.connection;
    const others = span(sideEffects);
    const [rows] = await Promise.all([
      insertInFlightMark(tx, {
        id,
        ...range,
        cells: [...sent, ...sideEffects],
        notBefore: run.inFlightUntil,
      }),
      ledger.save(tx),
      others && markConnection(tx, id, [{ ...others, forget: "cells", cells: sideEffects }]),
    ]);
    return rows.map((row) => row.id);
  });
  const dropInFlightMark = (tx: Database) => deleteMarks(tx, inFlightMarkIds ?? []);

  const used = run.connection;
  const { result, log } = await run.call(setup, (link) => connector.calendar.send(updates, link), causes);
  if (result instanceof ChannelFailure && result.kind !== "refused") {
    if (!result.details.mayLandLate) await run.commit({}, dropInFlightMark);
    await log();
    if (!run.signal?.aborted) await backOff(run, used, result);
    return false;
  }

  const verdict = inStorableWords(
    result instanceof ChannelFailure ? { kind: "refused", reason: result.message } : result,
  );
  recordVerdict(setup, outgoing, verdict, ledger, outbox);
  const reasons =
    verdict.kind === "refused" ? [verdict.reason] : (verdict.except ?? []).map(({ reason }) => reason);
  const remarks = [...new Set([...reasons, ...((verdict.kind === "applied" && verdict.warnings) || [])])];

  await Promise.all([
    log(reasons.length ? "refused" : "ok", remarks.slice(0, 10).join("\n") || undefined),
    recordReply(run, verdict.kind === "applied", async (tx) => {
      await Promise.all([ledger.save(tx), dropInFlightMark(tx)]);
      if (reasons.length) await reviewRefusals(tx, setup, runtime.now());
      await withReply(tx);
    }),
  ]);
  return true;
}

/**
 * Adds the nights whose count this message sends to a polled channel's `countsSent`. See
 * `forgetSentCounts`.
 */
function withCountsOf(updates: Update[], setup: CalendarSetup, known: Connection["countsSent"]) {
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
  const shorten = <T extends { reason: string }>(refusal: T) => ({
    ...refusal,
    reason: storable(refusal.reason.slice(0, 500)),
  });
  return verdict.kind === "refused" ? shorten(verdict) : { ...verdict, except: verdict.except?.map(shorten) };
}
