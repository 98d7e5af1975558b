import { readFileSync, writeFileSync } from "node:fs";
import { mapValues, sumBy } from "es-toolkit";
import { readDemo } from "@/e2e/demo";
import type { Figure } from "./figures";

// These read Linux's /proc.

const NODE_PROCESSES = ["web", "worker"] as const;
const TICK_MS = 10;

export function peakMemory(target = "500"): Figure[] {
  const pids = readDemo().processes();
  return NODE_PROCESSES.map((name) => {
    const kilobytes = /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pids[name]}/status`, "utf8"))?.[1];
    return {
      name: `Peak memory of the ${name} process, in MB`,
      samples: [Number(kilobytes) / 1024],
      target,
    };
  });
}

/** Has the kernel count each peak afresh, from what the process holds now. */
export function resetPeakMemory(): void {
  const pids = readDemo().processes();
  for (const name of NODE_PROCESSES) writeFileSync(`/proc/${pids[name]}/clear_refs`, "5");
}

/** In milliseconds: their own user and system time, and those of their children that have ended. */
function processorTimeOf(pids: (number | string)[]): number {
  const ticks = pids.flatMap((pid) =>
    readFileSync(`/proc/${pid}/stat`, "utf8").replace(/.*\) /, "").split(" ").slice(11, 15),
  );
  return sumBy(ticks, (count) => Number(count) * TICK_MS);
}

function processorTimes() {
  const { web, worker, postgres } = readDemo().processes();
  const backends = readFileSync(`/proc/${postgres}/task/${postgres}/children`, "utf8")
    .split(" ")
    .filter(Boolean);
  return {
    "the web process": processorTimeOf([web]),
    "the worker": processorTimeOf([worker]),
    PostgreSQL: processorTimeOf([postgres, ...backends]),
  };
}

export async function processorTimeDuring<Result>(work: () => Promise<Result>) {
  const before = processorTimes();
  const result = await work();
  return { result, times: mapValues(processorTimes(), (time, name) => time - before[name]) };
}
