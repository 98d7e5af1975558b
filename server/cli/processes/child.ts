import { type ChildProcess, fork } from "node:child_process";
import { join } from "node:path";
import { StartUpError } from "@/bin/start-up-error.js";
import { USUAL_GROWTH_PERCENT } from "@/server/threads/collect-early";
import type { Supervised } from "../supervisor";

const READY = "ready";
const PING = "ping";
const STOP_WITHIN_MS = 10_000;
const PING_EVERY_MS = 5000;
/** A process is taken for frozen after this many in a row: longer than any work should keep it from answering. */
const MOST_UNANSWERED_PINGS = 9;

type ChildName = "web" | "worker" | "sandbox";

/** The launcher's side: how to run one of the bundles in dist/. */
export function childProcess(
  name: ChildName,
  root: string,
  env: NodeJS.ProcessEnv,
  args: string[] = [],
): Supervised {
  return {
    name,
    stopSignal: "SIGTERM",
    graceMs: STOP_WITHIN_MS,
    start: () =>
      new Promise((resolve, reject) => {
        const child = fork(join(root, "dist", `${name}.js`), args, {
          cwd: root,
          env,
          execArgv: [
            `--heap-growing-percent=${USUAL_GROWTH_PERCENT}`,
            ...(name === "web" ? [] : ["--enable-source-maps"]),
          ],
          stdio: ["ignore", "inherit", "inherit", "ipc"],
        });
        child.on("message", (message) => {
          if (message !== READY) return;
          killIfFrozen(name, child);
          resolve(child);
        });
        child.on("error", reject);
        child.on("exit", (code, signal) => {
          reject(new StartUpError(`The ${name} process ended as it started (${signal ?? `code ${code}`}).`));
        });
      }),
  };
}

/**
 * Kills a child that has stopped answering, so that its supervisor replaces it. It counts pings and not time,
 * so a machine that wakes from sleep loses no process.
 */
export function killIfFrozen(name: string, child: ChildProcess, pingEveryMs = PING_EVERY_MS): void {
  let unanswered = 0;
  const pinging = setInterval(() => {
    if (unanswered++ < MOST_UNANSWERED_PINGS) return void child.send(PING, () => {});
    console.error(`The ${name} process has stopped answering.`);
    child.kill("SIGKILL");
  }, pingEveryMs).unref();
  child.on("message", (message) => {
    if (message === PING) unanswered = 0;
  });
  child.once("exit", () => clearInterval(pinging));
}

/** The child's side. `start` returns the way to stop, used on SIGTERM and when the launcher is gone. */
export async function runAsChild(start: () => Promise<() => Promise<void>>): Promise<void> {
  // Ctrl-C and a closed terminal reach every process at once. The launcher stops us in order.
  process.on("SIGINT", () => {}).on("SIGHUP", () => {});
  process.on("message", (message) => message === PING && process.send?.(PING, () => {}));
  const asked = new Promise((resolve) => {
    process.on("SIGTERM", resolve).on("disconnect", resolve);
    if (process.connected === false) resolve(undefined);
  }).then(() => setTimeout(() => process.exit(1), STOP_WITHIN_MS));

  // Next.js keeps a process alive through an uncaught error, and the launcher would wait for ever.
  const stop = await start().catch((error) => {
    console.error(error);
    process.exit(1);
  });
  if (process.connected) process.send?.(READY);
  await asked;
  await stop();
  process.exit(0);
}
