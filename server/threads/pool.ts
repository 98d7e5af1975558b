import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import type { MessagePort } from "node:worker_threads";
import { clamp, Mutex, Semaphore } from "es-toolkit";
import { Piscina } from "piscina";
import { type Message, msg } from "@/domain/message";
import type { Answer, Order } from "./task";

export interface Limits {
  seconds: number;
  /** Of a thread's heap. */
  megabytes: number;
  /** How long a thread is kept with nothing to do. Its memory is given back only when it ends. */
  idleSeconds: number;
}

export interface SendOptions {
  /** Ports among the arguments, which are handed over and not copied. */
  ports?: MessagePort[];
  /** Added to the limit, for a large input. */
  extraSeconds?: number;
  /** Time for which this holds does not count towards the limit. */
  isWaiting?(): boolean;
}

type Send = (order: Order, options?: SendOptions) => Promise<Answer | { stopped: Message }>;

/** It is used through `withThread`. */
export interface Pool {
  take<T>(property: string, work: (send: Send) => Promise<T>): Promise<T>;
  close(): Promise<void>;
}

const THREADS = 2;
const TICK_MS = 250;

/** This file runs from server/threads/, from dist/ and from the web build, so it looks upwards. */
function findEntry(folder = dirname(fileURLToPath(import.meta.url))): string {
  const entry = join(folder, "dist/thread.js");
  if (existsSync(entry)) return entry;
  if (folder === dirname(folder)) throw new Error("dist/thread.js has not been built.");
  return findEntry(dirname(folder));
}

/**
 * Counts only time in which the process ran, so that a task is not blamed for a busy machine or a frozen
 * process. A tenth of the rest counts too, which ends a task that waits for nothing.
 */
function watchTime(limitMs: number, isWaiting: () => boolean, onOverdue: () => void): () => void {
  let [spentMs, last] = [0, process.cpuUsage()];
  const ticking = setInterval(() => {
    const { user, system } = process.cpuUsage(last);
    last = process.cpuUsage();
    if (!isWaiting()) spentMs += clamp((user + system) / 1000, TICK_MS / 10, TICK_MS);
    if (spentMs >= limitMs) onOverdue();
  }, TICK_MS);
  return () => clearInterval(ticking);
}

/** Starts no thread until one is needed. Each gets `settings` as its environment. */
export function createPool(limits: Limits, settings: Record<string, string | undefined>): Pool {
  const { megabytes, idleSeconds } = limits;
  const free = new Semaphore(THREADS);
  const turns = new Map<string, Mutex>();
  let piscina: Piscina | undefined;

  const send: Send = async (order, { ports, extraSeconds = 0, isWaiting = () => false } = {}) => {
    piscina ??= new Piscina({
      filename: findEntry(),
      minThreads: 0,
      maxThreads: THREADS,
      idleTimeout: idleSeconds * 1000,
      resourceLimits: { maxOldGenerationSizeMb: megabytes, maxYoungGenerationSizeMb: 24 },
      env: { ...process.env, ...settings },
      // Otherwise a thread loads whatever its process was told to load first.
      execArgv: [],
      // Otherwise a thread between tasks is blocked, and collects no garbage.
      atomics: "disabled",
      recordTiming: false,
    })
      // The task that a thread was running gets the error. An idle thread is simply replaced.
      .on("error", () => {});

    const seconds = limits.seconds + extraSeconds;
    const overdue = new AbortController();
    const stopWatching = watchTime(seconds * 1000, isWaiting, () => overdue.abort());
    return piscina
      .run(order, { signal: overdue.signal, transferList: ports })
      .catch((error) => {
        if (overdue.signal.aborted) return { stopped: msg("reading.tookTooLong", { seconds }) };
        if (error.code !== "ERR_WORKER_OUT_OF_MEMORY") throw error;
        return { stopped: msg("reading.tookTooMuchMemory", { megabytes }) };
      })
      .finally(stopWatching);
  };

  return {
    async take(property, work) {
      const turn = turns.get(property) ?? new Mutex();
      turns.set(property, turn);
      await turn.acquire();
      await free.acquire();
      try {
        return await work(send);
      } finally {
        free.release();
        turn.release();
        if (!turn.isLocked) turns.delete(property);
      }
    },
    async close() {
      const closing = piscina;
      piscina = undefined;
      await closing?.destroy();
    },
  };
}
