import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { takeLock } from "./lock.js";
import { errorCode, StartUpError } from "./start-up-error.js";

export const root = fileURLToPath(new URL("..", import.meta.url));
export const dist = join(root, "dist");
/** Held while the unit tests run. The browser tests wait for it, once their demo is ready. */
export const unitTestLock = join(dist, "unit-test-lock");
/** Installed by npm, which leaves the lock file out, rather than cloned. */
export const isPackaged = !existsSync(join(root, "package-lock.json"));

/**
 * The nearest folder, from Roomwire's own upwards, that holds `path`.
 *
 * @param {string} path
 */
export function findUp(path) {
  for (let folder = root; folder !== dirname(folder); folder = dirname(folder)) {
    if (existsSync(join(folder, path))) return folder;
  }
  return root;
}

/**
 * Does slow work in the checkout unless it is already done. Copies that start together take turns, and a
 * checkout with nothing left to do may be read-only.
 *
 * @param {string} title
 * @param {() => boolean} isDone
 * @param {() => Promise<void>} work
 */
export async function ensure(title, isDone, work) {
  if (isDone()) return;
  let waiting = false;
  const release = await takeLock(join(dist, "lock"), (holder) => {
    if (!waiting) console.log(`Waiting for process ${holder}, which is preparing this checkout…`);
    waiting = true;
  }).catch((error) => {
    if (!["EACCES", "EROFS", "EPERM"].includes(errorCode(error) ?? "")) throw error;
    throw new StartUpError(`${title} needs to write to ${root}, which is not writable.`);
  });
  try {
    if (isDone()) return;
    console.log(`${title}…`);
    await work();
  } finally {
    release();
  }
}

/**
 * Runs a program in the checkout with its output shown. A signal to us ends it too, and then us.
 *
 * @param {string} program
 * @param {string[]} args
 * @param {Record<string, string | undefined>} [env]
 * @returns {Promise<number>} Its exit code.
 */
export async function run(program, args, env) {
  const child = spawn(program, args, { cwd: root, stdio: "inherit", env: { ...process.env, ...env } });
  let interrupted = false;
  /** @param {NodeJS.Signals} signal */
  const forward = (signal) => {
    interrupted = true;
    child.kill(signal);
  };
  process.on("SIGINT", forward).on("SIGTERM", forward);
  const [code] = await once(child, "exit");
  process.off("SIGINT", forward).off("SIGTERM", forward);
  if (interrupted) process.exit(130);
  return code ?? 1;
}

/**
 * Runs an installed package's command with the Node that runs us.
 *
 * @param {string} name
 * @param {string[]} args
 * @param {Record<string, string | undefined>} [env]
 */
export function runTool(name, args, env) {
  const tool = join("node_modules/.bin", name);
  return run(process.execPath, [join(findUp(tool), tool), ...args], env);
}
