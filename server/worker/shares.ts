import { createHash } from "node:crypto";
import { maxBy } from "es-toolkit";

/**
 * Which of the live workers serves a connection. Each worker draws a lot for it, by a hash that all of them
 * work out alike, and the highest wins. So shares are about even with nobody dealing them, and a worker that
 * joins or leaves moves only the connections that it gains or had.
 */
export function workerFor(connectionId: string, workers: number[]): number | undefined {
  if (workers.length < 2) return workers[0];
  return maxBy(workers, (worker) =>
    createHash("sha1").update(`${worker} ${connectionId}`).digest().readUIntBE(0, 6),
  );
}
