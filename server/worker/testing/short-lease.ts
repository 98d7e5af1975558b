// A worker process with the lease that its first argument gives, on the clock that its second does.
import { runAsChild } from "@/server/cli/processes/child";
import { openRuntime } from "@/server/runtime";
import { startWorker } from "../worker";

const [leaseMs, time] = process.argv.slice(2).map(Number);

await runAsChild(async () => {
  const runtime = { ...openRuntime(process.env, { silenceMs: leaseMs }), now: () => new Date(Number(time)) };
  return (await startWorker(runtime, { leaseMs })).stop;
});
