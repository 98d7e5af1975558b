import { execFileSync } from "node:child_process";
import { closeSync, mkdirSync, openSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { errorMessage, StartUpError } from "@/bin/start-up-error.js";
import { type Account, handOver, pathFromInside, runIn } from "./account";

type InitialiseOptions = {
  binaries: string;
  account: Account | undefined;
  folder: string;
  user: string;
  password: string;
  durable: boolean;
};

/** Runs initdb in a staging folder, so that an interrupted first run leaves no half-made database. */
export function initialise({ binaries, account, folder, user, password, durable }: InitialiseOptions): void {
  const staging = `${folder}.new`;
  const passwordFile = `${folder}.password`;
  rmSync(staging, { recursive: true, force: true, maxRetries: 5 });
  mkdirSync(staging, { mode: 0o700 });
  writeFileSync(passwordFile, password, { mode: 0o600 });
  handOver(staging, account);
  handOver(passwordFile, account);
  // Passed already open, since a borrowed account may not be able to reach it by path.
  const passwordInput = openSync(passwordFile, "r");
  const flags = [
    `--pgdata=${pathFromInside(staging, account)}`,
    "--pwfile=/dev/stdin",
    `--username=${user}`,
    "--auth=scram-sha-256",
    "--encoding=UTF8",
    "--locale=C",
    // Unicode case rules that do not depend on the locales this machine has installed.
    "--locale-provider=builtin",
    "--builtin-locale=C.UTF-8",
    ...(durable ? [] : ["--no-sync"]),
  ];
  try {
    execFileSync(join(binaries, "initdb"), flags, {
      ...runIn(staging, account),
      stdio: [passwordInput, "ignore", "pipe"],
    });
    renameSync(staging, folder);
  } catch (error) {
    throw new StartUpError(`Could not create the database in ${folder}: ${errorMessage(error)}`);
  } finally {
    closeSync(passwordInput);
    rmSync(passwordFile);
  }
}
