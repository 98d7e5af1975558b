import { z } from "zod";
import { inspectProcess } from "@/bin/inspect-process.js";
import type { DataFiles, DataFolder } from "./data-folder";
import { endProcess } from "./end-process";

const FILE = "processes.json";
const previousRun = z.object({ startedAt: z.record(z.string(), z.string()) });

/** Keeps processes.json: each process's pid by name, and its start time, by which a later run knows it. */
export function openProcessList(data: DataFolder) {
  const pids: Record<string, number> = { launcher: process.pid };
  return {
    record(name: string, pid: number): void {
      pids[name] = pid;
      const startedAt = Object.fromEntries(
        Object.values(pids).map((id) => [id, inspectProcess(id)?.startedAt]),
      );
      data.writeJson(FILE, { ...pids, startedAt });
    },
    close: () => data.remove(FILE),
  };
}

/** The listed processes that are still alive. */
function survivors(data: DataFiles): number[] {
  const listed = Object.entries(data.readJson(FILE, previousRun)?.startedAt ?? {});
  return listed.flatMap(([pid, startedAt]) =>
    inspectProcess(Number(pid))?.startedAt === startedAt ? [Number(pid)] : [],
  );
}

export function isRunning(data: DataFiles): boolean {
  return survivors(data).length > 0;
}

/** Children stop by themselves when their launcher dies. This hurries the slow and ends the stuck. */
export async function endLeftOverProcesses(data: DataFolder): Promise<void> {
  await Promise.all(survivors(data).map((pid) => endProcess(pid, "SIGTERM", 5000)));
  data.remove(FILE);
}
