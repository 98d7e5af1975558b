import { readFileSync } from "node:fs";
import { sumBy } from "es-toolkit";
import { readDemo } from "@/e2e/demo";
import type { Figure } from "./figures";

// These read Linux's /proc.

const NODE_PROCESSES = ["web", "worker"] as const;
const TICK_MS = 10;

export function peakMemory(): Figure[] {
  const pids = readDemo().processes();
  return NODE_PROCESSES.map((name) => {
    const kilobytes = /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pids[name]}/status`, "utf8"))?.[1];
    return {
      name: `Peak memory of the ${name} process, in MB`,
      samples: [Number(kilobytes) / 1024],
      target: "500",
    };
  });
}

/** The processor time, in milliseconds, that the web process, the worker and PostgreSQL have used so far. */
export function processorTime(): number {
  const { web, worker, postgres } = readDemo().processes();
  const backends = readFileSync(`/proc/${postgres}/task/${postgres}/children`, "utf8")
    .split(" ")
    .filter(Boolean);
  const ticks = [web, worker, postgres, ...backends].flatMap((pid) =>
    // Its own user and system time, and those of its children that have ended.
    readFileSync(`/proc/${pid}/stat`, "utf8").replace(/.*\) /, "").split(" ").slice(11, 15),
  );
  return sumBy(ticks, (count) => Number(count) * TICK_MS);
}
