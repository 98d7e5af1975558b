import { passCutOffs } from "@/server/blocks/end-block";
import { endHolds } from "@/server/direct/end-holds";
import { checkDuePayments } from "@/server/direct/payment/check-payment";
import { sendGuestMail } from "@/server/direct/send-guest-mail";
import { applyWaitingPushes, findWaitingPushes, PUSH_WORK } from "@/server/inbound/waiting-pushes";
import { sendQueuedMail } from "@/server/mail/send-mail";
import { sendNotifications } from "@/server/notifications/send-notifications";
import { sendMorningMail } from "@/server/reservations/morning/send-morning-mail";
import { passMidnight } from "@/server/rules/pass-midnight";
import type { Runtime } from "@/server/runtime";
import { WEBHOOK_WORK } from "@/server/store/publish";
import { createConcurrencyLimit } from "@/server/sync/run/concurrency-limit";
import { TakenConnections } from "@/server/sync/run/taken-connections";
import { syncConnection } from "@/server/sync/sync-connection";
import { findDueWebhooks, sendWebhook } from "@/server/webhooks/send-webhook";
import { warnOfWrongSecret } from "./check-secret";
import { extendHorizons, findDueConnections, tidy } from "./housekeeping";
import { reviewLateClosures } from "./late-closures";
import { workerFor } from "./shares";
import { LEASE_MS, openWorkerSession, WORKERS_CHANGED } from "./worker-session";

const SWEEP_MS = 3000;
const RENEWALS_PER_LEASE = 10;
const LATE_CLOSURES_MS = 30_000;
const MORNING_MAIL_MS = 30_000;
const TIDY_MS = 10 * 60_000;
/** More than any one hotel has channels, so that a booking is not queued behind that hotel's full syncs. */
const MAX_BUSY_RUNS = 16;
/** Enough for some to wait on the database while another is compared. */
const MAX_WIDE_COMPARISONS = 3;

/**
 * Serves its share of the connections side by side, so that a slow channel delays no other. A notice starts
 * one at once; the sweep finds whatever a notice missed or a dead worker left.
 */
export async function startWorker(
  runtime: Runtime,
  { leaseMs = LEASE_MS } = {},
): Promise<{ stop(): Promise<void> }> {
  const stopping = new AbortController();
  const running = new Map<string, Promise<void>>();
  const calledAgain = new Set<string>();
  const limitRuns = createConcurrencyLimit(MAX_BUSY_RUNS);
  const limitWide = createConcurrencyLimit(MAX_WIDE_COMPARISONS);
  const timers = new Map<string, NodeJS.Timeout>();
  // The first sweep finds whatever is notified before the worker is ready.
  let onWork = (_: string) => {};
  const session = await openWorkerSession(runtime, stopping.signal, (work) => onWork(work), leaseMs);
  const connections = new TakenConnections(runtime, session.number);

  function run(name: string, job: () => Promise<Date | null>): void {
    if (stopping.signal.aborted) return;
    if (running.has(name)) return void calledAgain.add(name);
    clearTimeout(timers.get(name));
    const done = job()
      .then((next) => {
        // Anything further off is left to the sweep.
        const wait = next && Math.min(next.getTime() - runtime.now().getTime(), TIDY_MS);
        if (wait !== null) timers.set(name, setTimeout(run, Math.max(0, wait), name, job));
      })
      .catch((err) => runtime.log.error({ err, job: name }, "A job failed, and will be tried again"))
      .finally(() => {
        running.delete(name);
        if (calledAgain.delete(name)) run(name, job);
      });
    running.set(name, done);
  }

  /** The connections that this worker may have taken, and has not released. */
  const served = new Set<string>();
  function serve(id: string): void {
    if (!isOurs(id) && !served.has(id)) return;
    run(id, () =>
      limitRuns(async (freeSlotDuring) => {
        if (stopping.signal.aborted || session.workers().length === 0) return null;
        // This run will see whatever the notifications so far were about, so they need no second run.
        calledAgain.delete(id);
        if (!isOurs(id)) {
          await connections.release(id);
          served.delete(id);
          return null;
        }
        served.add(id);
        const lease = { signal: session.signal(), checkLease: session.checkLease };
        return syncConnection(runtime, id, { connections, ...lease, freeSlotDuring, limitWide });
      }),
    );
  }
  const isOurs = (id: string) => workerFor(id, session.workers()) === session.number;
  const serveDue = () =>
    run("due", async () => {
      for (const id of await findDueConnections(runtime)) if (!running.has(id)) serve(id);
      return null;
    });
  // A job of its own, so that nothing that is slow can cost the worker its lease.
  const renewLease = () =>
    run(WORKERS_CHANGED, async () => {
      const workersChanged = await session.renewLease();
      if (!workersChanged) return null;
      for (const id of served) if (!isOurs(id)) serve(id);
      serveDue();
      return null;
    });
  const callWebhooks = () =>
    run(WEBHOOK_WORK, async () => {
      for (const id of await findDueWebhooks(runtime)) {
        const name = `webhook ${id}`;
        const work = (signal: AbortSignal) => sendWebhook(runtime, id, signal);
        run(name, async () => session.exclusively(name, work).then(() => null));
      }
      return null;
    });
  // Pushes are applied outside the connection's sync run. That run may be waiting for a slow reply, and a
  // room that the property system has sold would stay on sale meanwhile.
  const applyPushes = () =>
    run(PUSH_WORK, async () => {
      for (const connection of await findWaitingPushes(runtime))
        run(`pushes ${connection.id}`, () =>
          applyWaitingPushes(runtime, connection, stopping.signal).then(() => null),
        );
      return null;
    });
  run("secret", () => warnOfWrongSecret(runtime).then(() => null));
  onWork = (work) => {
    if (work === WEBHOOK_WORK) callWebhooks();
    else if (work === PUSH_WORK) applyPushes();
    else if (work === WORKERS_CHANGED) renewLease();
    else serve(work);
  };
  renewLease();
  await running.get(WORKERS_CHANGED);

  const every = (ms: number, name: string, job: () => Promise<void>) => {
    const start = () => run(name, () => job().then(() => null));
    start();
    return setInterval(start, ms);
  };
  const intervals = [
    setInterval(renewLease, leaseMs / RENEWALS_PER_LEASE),
    every(SWEEP_MS, "sweep", async () => {
      serveDue();
      callWebhooks();
      applyPushes();
      await extendHorizons(runtime);
      await passCutOffs(runtime);
    }),
    every(SWEEP_MS, "rules", () => passMidnight(runtime)),
    every(SWEEP_MS, "mail", () =>
      session.exclusively("mail", () => sendQueuedMail(runtime, stopping.signal)),
    ),
    every(MORNING_MAIL_MS, "morning mail", () =>
      session.exclusively("morning mail", (signal) => sendMorningMail(runtime, signal)),
    ),
    every(SWEEP_MS, "notifications", () =>
      session.exclusively("notifications", () => sendNotifications(runtime)),
    ),
    every(SWEEP_MS, "payments", () =>
      session.exclusively("payments", () => checkDuePayments(runtime, stopping.signal)),
    ),
    every(SWEEP_MS, "holds", () => endHolds(runtime)),
    every(SWEEP_MS, "guest mail", () =>
      session.exclusively("guest mail", () => sendGuestMail(runtime, stopping.signal)),
    ),
    every(LATE_CLOSURES_MS, "closures", () =>
      session.exclusively("closures", () => reviewLateClosures(runtime)),
    ),
    every(TIDY_MS, "tidy", () => session.exclusively("tidy", () => tidy(runtime))),
  ];

  return {
    async stop() {
      stopping.abort();
      intervals.forEach(clearInterval);
      await Promise.all(running.values());
      timers.forEach(clearTimeout);
      await session.close();
    },
  };
}
