import { randomBytes } from "node:crypto";
import {
  closeSync,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import type { z } from "zod";
import { takeLock } from "@/bin/lock.js";
import { errorMessage, StartUpError } from "@/bin/start-up-error.js";

/** Long enough for a copy that was just told to stop. */
const LOCK_PATIENCE_MS = 3000;

export type DataFiles = ReturnType<typeof dataFiles>;
export type DataFolder = Awaited<ReturnType<typeof openDataFolder>>;

/** Creates the folder if need be, and keeps other copies of Roomwire out of it until `close`. */
export async function openDataFolder(folder: string) {
  return { close: await lock(folder), ...dataFiles(folder) };
}

/** The folder's files, without its lock. */
export function dataFiles(folder: string) {
  const path = (name: string) => join(folder, name);

  /** Whole or not at all, and private: several of these files hold secrets. */
  function write(name: string, text: string): void {
    createFolder(folder);
    const file = openSync(path(`${name}.new`), "w", 0o600);
    writeFileSync(file, text);
    fsyncSync(file);
    closeSync(file);
    renameSync(path(`${name}.new`), path(name));
  }

  return {
    path,
    has: (name: string) => existsSync(path(name)),
    rename: (from: string, to: string) => renameSync(path(from), path(to)),
    remove: (name: string) => rmSync(path(name), { force: true }),
    writeJson: (name: string, value: unknown) => write(name, `${JSON.stringify(value, null, 2)}\n`),

    /** For notes about the previous run, which we can do without. */
    readJson<T>(name: string, schema: z.ZodType<T>): T | undefined {
      try {
        return schema.parse(JSON.parse(readFileSync(path(name), "utf8")));
      } catch {
        return undefined;
      }
    },

    /** Generated on first use and the same ever after. */
    secret(name: string): string {
      if (!existsSync(path(name))) write(name, `${randomBytes(32).toString("hex")}\n`);
      return readFileSync(path(name), "utf8").trim();
    },
  };
}

async function lock(folder: string): Promise<() => void> {
  const deadline = performance.now() + LOCK_PATIENCE_MS;
  try {
    createFolder(folder);
    createFolder(join(folder, "lock"));
    return await takeLock(join(folder, "lock"), (holder) => {
      if (performance.now() < deadline) return;
      throw new StartUpError(
        `The data folder ${folder} is in use by another Roomwire (process ${holder}). ` +
          "Stop that one, or set ROOMWIRE_DATA to another folder.",
      );
    });
  } catch (error) {
    if (error instanceof StartUpError) throw error;
    throw new StartUpError(
      `The data folder ${folder} is not writable (${errorMessage(error)}). Set ROOMWIRE_DATA to one that is.`,
    );
  }
}

/** Node's own recursive mkdir never returns on file systems that answer a refusal with "no such file". */
function createFolder(folder: string): void {
  if (existsSync(folder)) return;
  createFolder(dirname(folder));
  try {
    mkdirSync(folder, { mode: 0o700 });
  } catch (error) {
    if (!existsSync(folder)) throw error;
  }
}
