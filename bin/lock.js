import { mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { inspectProcess } from "./inspect-process.js";

/**
 * Takes a lock that ends with its process, even after kill -9. Each contender leaves its own claim in
 * `folder` and then looks for living rivals, so two can both step back but never both go ahead.
 *
 * @param {string} folder
 * @param {(holder: number) => void} whileHeld Called before each new try. Throw to give up.
 * @returns {Promise<() => void>} Releases the lock.
 */
export async function takeLock(folder, whileHeld) {
  mkdirSync(folder, { recursive: true });
  const claim = claimOf(process.pid);
  const release = () => rmSync(join(folder, claim), { force: true });
  for (;;) {
    writeFileSync(join(folder, claim), "");
    let holder;
    for (const rival of readdirSync(folder).filter((name) => name !== claim)) {
      const pid = Number.parseInt(rival, 10);
      if (rival === claimOf(pid)) holder = pid;
      else rmSync(join(folder, rival), { force: true });
    }
    if (holder === undefined) return release;
    release();
    whileHeld(holder);
    await sleep(100 + Math.random() * 200);
  }
}

/** @param {number} pid */
function claimOf(pid) {
  return `${pid}-${inspectProcess(pid)?.startedAt}`;
}
