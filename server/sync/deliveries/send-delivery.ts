import { sql } from "drizzle-orm";
import { mapText, msg } from "@/domain/message";
import { ChannelFailure } from "@/server/channels/channel-failure";
import type { ChannelField } from "@/server/channels/contract/values";
import { noteOf } from "@/server/connections/log-exchange";
import { type Database, storableMessage } from "@/server/db/database";
import { deliveries } from "@/server/db/schema/sync";
import type { Delivery, Row } from "@/server/projection/deliveries/item";
import { rowOf } from "@/server/projection/deliveries/list-deliveries";
import type { Setup } from "@/server/projection/setup";
import { eraseForwarded } from "@/server/reservations/privacy/erase-from-messages";
import { announceSync, problemOf } from "@/server/store/connection-rows";
import { markConnection } from "@/server/store/mark-dirty";
import { closeProblem, raiseProblem } from "@/server/store/problems";
import { backOff, backoffMs, recordReply } from "../run/record-outcome";
import { raiseIfSilent, reviewSilence } from "../run/review-silence";
import type { SyncRun } from "../run/sync-run";

/**
 * Sends one item and records its reply. False when the channel gave no definite reply. As in `sendMessage`,
 * the item is saved as unknown before it is sent, with a time to send it again in case the request is
 * abandoned. Each item backs off by itself, so one that keeps failing delays neither the calendar nor the
 * others.
 */
export async function sendDelivery(
  run: SyncRun,
  setup: Setup,
  { item, digest, row }: Delivery,
): Promise<boolean> {
  const { runtime, connector, connection: used } = run;
  const { exists = false, memo = null, version = 0, failures = 0 } = row ?? {};
  const record = (tx: Database, state: Partial<Row>, dueAt: Date | null) => {
    // A booking that changed during the request has a new version, and must stay due.
    const unlessChanged = sql`case when ${deliveries.version} = ${version}
      then ${dueAt?.toISOString() ?? null}::timestamptz else ${deliveries.dueAt} end`;
    return tx
      .update(deliveries)
      .set({ ...state, dueAt: unlessChanged })
      .where(rowOf(used.id, item));
  };

  const earlierInFlightUntil = row?.resendAt && !run.isDue(row.resendAt) ? row.resendAt : null;
  const mayHaveLanded = row?.resendAt || (row?.confirmed === null && exists !== false);
  const unanswered = earlierInFlightUntil ? "in-flight" : mayHaveLanded ? "landed" : undefined;
  const { prepare } = item;
  if (prepare) await runtime.db.transaction((tx) => prepare(tx, runtime.now()));
  const { minGapMs } = connector.limits;
  await run.commit(minGapMs ? { sendAfter: run.after(minGapMs) } : {}, async (tx) => {
    await tx
      .insert(deliveries)
      .values({ connectionId: used.id, kind: item.kind, key: item.key })
      .onConflictDoNothing();
    const unknown = { confirmed: null, refused: null, exists: exists || null, resendAt: run.inFlightUntil };
    await record(tx, unknown, runtime.now());
  });

  const causes = item.kind === "booking" ? [{ kind: "reservation" as const, id: item.key }] : [];
  const { result, log: logCall } = await run.call(
    setup,
    (link) => item.send({ exists, memo, failures, unanswered }, link),
    causes,
  );
  const log: typeof logCall = async (...outcome) => {
    await logCall(...outcome);
    // The guest may have been erased while the request was under way.
    if (item.kind === "booking") await eraseForwarded(runtime.db, [item.key]);
  };
  if (result instanceof ChannelFailure && result.kind !== "refused") {
    await log();
    const { mayLandLate, neverSent, retryAfterMs } = result.details;
    const failingSince = row?.failingSince ?? runtime.now();
    const error = storableMessage(result.said);
    await run.commit({}, async (tx) => {
      const certain = {
        ...(!mayLandLate && { resendAt: earlierInFlightUntil }),
        ...(neverSent && { exists }),
      };
      await record(
        tx,
        { ...certain, failures: failures + 1, failingSince, error },
        run.after(backoffMs(failures)),
      );
      if (neverSent && exists === false && !earlierInFlightUntil)
        await item.conclude?.(tx, "absent", runtime.now());
      await raiseIfSilent(tx, run, failingSince);
      await announceSync(tx, used);
    });
    if (result.kind === "unauthorized" || retryAfterMs) await backOff(run, used, result);
    return false;
  }

  const verdict =
    result instanceof ChannelFailure ? { kind: "refused" as const, reason: result.said } : result;
  const problem = problemOf(used, "refused-update", item.key);
  const answered = { resendAt: earlierInFlightUntil, failures: 0, failingSince: null, error: null };
  await recordReply(run, verdict.kind === "applied", async (tx) => {
    if (verdict.kind === "refused") {
      await record(tx, { ...answered, exists, refused: digest }, null);
      const message = msg("problem.refusedDelivery", {
        connection: used.name,
        what: item.label,
        reason: mapText(verdict.reason, (text) => text.slice(0, 500)),
      });
      await raiseProblem(tx, { ...problem, urgent: false, ...item.problem, message }, runtime.now());
    } else if (verdict.unconfirmed) {
      const { askAgainMs, alert } = verdict.unconfirmed;
      await record(tx, { ...answered, exists: true, memo: verdict.memo ?? memo }, run.after(askAgainMs));
      const message = alert?.(used.name);
      if (message)
        await raiseProblem(tx, { ...problem, urgent: false, ...item.problem, message }, runtime.now());
      else await closeProblem(tx, problem, runtime.now());
    } else {
      await record(
        tx,
        { ...answered, exists: !item.removes, confirmed: digest, memo: verdict.memo ?? memo },
        null,
      );
      await closeProblem(tx, problem, runtime.now());
      if (item.resets) await resendFields(tx, setup, item.resets, item.resetsRoom);
    }
    const ending = verdict.kind === "applied" ? "final" : exists === false ? "absent" : "open";
    const mayYetLand = earlierInFlightUntil || (verdict.kind === "applied" && verdict.unconfirmed);
    await item.conclude?.(tx, mayYetLand ? "open" : ending, runtime.now());
    if (failures > 0) await reviewSilence(tx, run);
  });
  await (verdict.kind === "refused" ? log("refused", verdict.reason) : log("ok", noteOf(verdict.warnings)));
  return true;
}

/** Has these fields sent again on all nights, for every room rate or for those of one room. */
function resendFields(
  tx: Database,
  { connection, routes, window }: Setup,
  fields: ChannelField[],
  room?: string,
) {
  const cells = routes.flatMap(({ channelRoom, channelRate }) =>
    channelRate === null || channelRoom !== (room ?? channelRoom)
      ? []
      : [{ channelRoom, channelRate, ...window, fields }],
  );
  return markConnection(tx, connection.id, [{ ...window, forget: "cells", cells, bulk: true }]);
}
