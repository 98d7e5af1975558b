import { openRuntime } from "@/server/runtime";
import { startWorker } from "@/server/sync/worker";
import { runAsChild } from "./child";

await runAsChild(async () => {
  const runtime = openRuntime();
  const worker = await startWorker(runtime);
  return async () => {
    await worker.stop();
    await runtime.close();
  };
});
