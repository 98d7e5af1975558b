import { execFileSync, spawnSync } from "node:child_process";
import { statSync } from "node:fs";
import { StartUpError } from "@/bin/start-up-error.js";

export type Account = { uid: number; gid: number };

/** PostgreSQL refuses to run as root, so root borrows an existing account. Others run it themselves. */
export function borrowAccount(): Account | undefined {
  if (process.getuid?.() !== 0) return undefined;
  for (const name of ["postgres", "nobody"]) {
    const uid = spawnSync("id", ["-u", name], { encoding: "utf8" });
    const gid = spawnSync("id", ["-g", name], { encoding: "utf8" });
    if (uid.status === 0 && gid.status === 0) return { uid: Number(uid.stdout), gid: Number(gid.stdout) };
  }
  throw new StartUpError(
    'PostgreSQL cannot run as root, and there is no user "postgres" or "nobody" to run it as. ' +
      "Run Roomwire as an ordinary user, or set DATABASE_URL.",
  );
}

export function handOver(path: string, account: Account | undefined): void {
  if (!account || statSync(path).uid === account.uid) return;
  execFileSync("chown", ["-R", `${account.uid}:${account.gid}`, path]);
}

/**
 * How a process started in `folder` should name it. A borrowed account may not walk through root's
 * private folders, but the working directory is entered before the user changes, and Linux links to it.
 */
export function pathFromInside(folder: string, account: Account | undefined): string {
  return account && process.platform === "linux" ? "/proc/self/cwd" : folder;
}

/** The operator's PG* and locale variables describe some other server, so none is passed on. */
export function runIn(cwd: string, account: Account | undefined) {
  return { cwd, ...account, env: { NODE_ENV: process.env.NODE_ENV, PATH: process.env.PATH, LC_ALL: "C" } };
}
