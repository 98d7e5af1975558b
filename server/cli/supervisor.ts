import type { ChildProcess } from "node:child_process";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { errorMessage } from "@/bin/start-up-error.js";

const FIRST_DELAY_MS = 250;
const LONGEST_DELAY_MS = 5000;
const STEADY_AFTER_MS = 10_000;

export type Supervised = {
  name: string;
  /** Resolves once the process is ready for work. */
  start(): Promise<ChildProcess>;
  stopSignal: NodeJS.Signals;
  /** How long it may take to stop before it is killed. */
  graceMs: number;
};

/**
 * Starts a process, and starts it again whenever it ends, until the returned function stops it.
 * Only a failure of the first start is thrown.
 */
export async function supervise(
  { name, start, stopSignal, graceMs }: Supervised,
  onStart: (pid: number) => void,
): Promise<() => Promise<void>> {
  const stopping = new AbortController();
  const { signal } = stopping;
  let child = await startAndReport();

  async function startAndReport() {
    const started = await start();
    if (started.pid !== undefined) onStart(started.pid);
    return started;
  }

  async function keepRunning() {
    let delay = FIRST_DELAY_MS;
    while (!signal.aborted) {
      const since = performance.now();
      if (isRunning(child)) await once(child, "exit", { signal });
      if (performance.now() - since > STEADY_AFTER_MS) delay = FIRST_DELAY_MS;
      await sleep(delay, undefined, { signal });
      delay = Math.min(delay * 2, LONGEST_DELAY_MS);
      console.error(
        `The ${name} process ended (${child.signalCode ?? `code ${child.exitCode}`}). Restarting it.`,
      );
      try {
        child = await startAndReport();
      } catch (error) {
        console.error(errorMessage(error));
      }
    }
  }

  const running = keepRunning().catch((error) => {
    if (!signal.aborted) throw error;
  });

  return async () => {
    stopping.abort();
    await running;
    if (!isRunning(child)) return;
    const force = setTimeout(() => child.kill("SIGKILL"), graceMs);
    child.kill(stopSignal);
    await once(child, "exit");
    clearTimeout(force);
  };
}

function isRunning(child: ChildProcess): boolean {
  return child.exitCode === null && child.signalCode === null;
}
