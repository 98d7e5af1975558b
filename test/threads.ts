import { setFlagsFromString } from "node:v8";
import { onTestFinished } from "vitest";
import type { Runtime } from "@/server/runtime";
import { THREAD_LIMITS } from "@/server/threads/limits";
import { createPool, type Limits } from "@/server/threads/pool";

/** Gives a runtime threads of its own, as a process that has just started has, and lists the tasks they are sent. */
export function watchThreads(runtime: Runtime, kind: keyof Runtime["threads"], limits: Partial<Limits> = {}) {
  // The tests' own large semi-spaces would override a thread's, and its running out of memory would end them.
  setFlagsFromString("--min-semi-space-size=0");
  setFlagsFromString("--max-semi-space-size=0");
  const settings = { DATABASE_URL: runtime.databaseUrl, ROOMWIRE_SECRET: "test", ROOMWIRE_URL: runtime.url };
  const pool = createPool({ ...THREAD_LIMITS[kind], ...limits }, settings);
  onTestFinished(pool.close);
  const started: string[] = [];
  const take: typeof pool.take = (property, work) =>
    pool.take(property, (send) =>
      work((order, options) => {
        started.push(order.name);
        return send(order, options);
      }),
    );
  runtime.threads = { ...runtime.threads, [kind]: { ...pool, take } };
  return started;
}
