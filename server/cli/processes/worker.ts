import { openRuntime } from "@/server/runtime";
import { startWorker } from "@/server/worker/worker";
import { LEASE_MS } from "@/server/worker/worker-session";
import { runAsChild } from "./child";

await runAsChild(async () => {
  const runtime = openRuntime(process.env, { silenceMs: LEASE_MS });
  const worker = await startWorker(runtime);
  return async () => {
    await worker.stop();
    await runtime.close();
  };
});
