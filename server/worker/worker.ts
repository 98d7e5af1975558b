import { passCutOffs } from "@/server/blocks/end-block";
import { applyWaitingPushes, findWaitingPushes, PUSH_WORK } from "@/server/inbound/waiting-pushes";
import { sendQueuedMail } from "@/server/mail/send-mail";
import type { Runtime } from "@/server/runtime";
import { WEBHOOK_WORK } from "@/server/store/publish";
import { createConcurrencyLimit } from "@/server/sync/run/concurrency-limit";
import { syncConnection } from "@/server/sync/sync-connection";
import { findDueWebhooks, sendWebhook } from "@/server/webhooks/send-webhook";
import { warnOfWrongSecret } from "./check-secret";
import { extendHorizons, findDueConnections, tidy } from "./housekeeping";
import { openWorkerSession } from "./worker-session";

const SWEEP_MS = 3000;
const TIDY_MS = 10 * 60_000;
/** More than any one hotel has channels, so that a booking is not queued behind that hotel's full syncs. */
const MAX_BUSY_RUNS = 16;
/** Enough for some to wait on the database while another is compared. */
const MAX_WIDE_COMPARISONS = 3;

/**
 * Serves every connection side by side, so that a slow channel delays no other. A notice starts
 * one at once; the sweep finds whatever a notice missed or a dead worker left.
 */
export async function startWorker(runtime: Runtime): Promise<{ stop(): Promise<void> }> {
  const stopping = new AbortController();
  const running = new Map<string, Promise<void>>();
  const calledAgain = new Set<string>();
  const limitRuns = createConcurrencyLimit(MAX_BUSY_RUNS);
  const limitWide = createConcurrencyLimit(MAX_WIDE_COMPARISONS);
  const timers = new Map<string, NodeJS.Timeout>();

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

  const serve = (id: string) =>
    run(id, async () => {
      let next: Date | null = null;
      await limitRuns(async (freeSlotDuring) => {
        if (stopping.signal.aborted) return;
        // This run will see whatever the notifications so far were about, so they need no second run.
        calledAgain.delete(id);
        await (await opening).exclusively(id, async (signal) => {
          next = await syncConnection(runtime, id, { signal, freeSlotDuring, limitWide });
        });
      });
      return next;
    });
  const callWebhooks = () =>
    run(WEBHOOK_WORK, async () => {
      for (const id of await findDueWebhooks(runtime)) {
        const name = `webhook ${id}`;
        const work = (signal: AbortSignal) => sendWebhook(runtime, id, signal);
        run(name, async () => (await opening).exclusively(name, work).then(() => null));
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
  const opening = openWorkerSession(runtime, stopping.signal, (work) => {
    if (work === WEBHOOK_WORK) callWebhooks();
    else if (work === PUSH_WORK) applyPushes();
    else serve(work);
  });
  const session = await opening;
  run("secret", () => warnOfWrongSecret(runtime).then(() => null));

  const every = (ms: number, name: string, job: () => Promise<void>) => {
    const start = () => run(name, () => job().then(() => null));
    start();
    return setInterval(start, ms);
  };
  const intervals = [
    every(SWEEP_MS, "sweep", async () => {
      await session.showLife();
      for (const id of await findDueConnections(runtime)) if (!running.has(id)) serve(id);
      callWebhooks();
      applyPushes();
      await extendHorizons(runtime);
      await passCutOffs(runtime);
    }),
    every(SWEEP_MS, "mail", () =>
      session.exclusively("mail", () => sendQueuedMail(runtime, stopping.signal)),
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
