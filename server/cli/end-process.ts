import { inspectProcess } from "@/bin/inspect-process.js";
import { errorCode, StartUpError } from "@/bin/start-up-error.js";
import { waitUntil } from "./wait-until";

/** Ends a process left over from an earlier run: first with the given signal, then by force. */
export async function endProcess(pid: number, signal: NodeJS.Signals, graceMs: number): Promise<void> {
  for (const next of [signal, "SIGKILL"]) {
    try {
      process.kill(pid, next);
    } catch (error) {
      if (errorCode(error) === "ESRCH") return;
      break;
    }
    if (await waitUntil(() => !inspectProcess(pid), graceMs)) return;
  }
  throw new StartUpError(`Process ${pid}, left over from an earlier run, cannot be stopped. End it first.`);
}
