import { fork } from "node:child_process";
import { once } from "node:events";
import { onTestFinished } from "vitest";
import type { Runtime } from "@/server/runtime";

export const LEASE_MS = 3000;

/** A worker in a process of its own, whose clock stands at `now`. */
export async function forkWorker(base: Runtime, now: Date) {
  const child = fork("server/worker/testing/short-lease.ts", [String(LEASE_MS), String(now.getTime())], {
    execArgv: ["--import", "tsx"],
    env: {
      DATABASE_URL: base.databaseUrl,
      ROOMWIRE_SECRET: "test",
      ROOMWIRE_URL: base.url,
      ROOMWIRE_ALLOW_PRIVATE_ENDPOINTS: "loopback",
    },
    stdio: ["ignore", "ignore", "inherit", "ipc"],
  });
  onTestFinished(() => void child.kill("SIGKILL"));
  await once(child, "message");
  return child;
}
