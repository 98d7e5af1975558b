import { openRuntime } from "@/server/runtime";
import { startWorker } from "@/server/worker/worker";
import { LEASE_MS } from "@/server/worker/worker-session";
import { runAsChild } from "./child";

await runAsChild(async () => {
  const runtime = openRuntime(process.env, { silenceMs: LEASE_MS });
  // The driver drops the promise of a new connection's first query, which fails if the database stops just then.
  process.on("unhandledRejection", (err) =>
    runtime.log.error({ err }, "A promise failed with nobody waiting"),
  );
  const worker = await startWorker(runtime);
  return async () => {
    await worker.stop();
    await runtime.close();
  };
});
