import { AsyncLocalStorage } from "node:async_hooks";
import { type DestinationStream, type Logger, pino } from "pino";

// The web server and the routes that Next.js loads each have their own copy of this module.
const shared = globalThis as { roomwireRequestIds?: AsyncLocalStorage<string> };
shared.roomwireRequestIds ??= new AsyncLocalStorage();

/** Whatever is logged inside `requestIds.run(id, …)` carries that id. */
export const requestIds = shared.roomwireRequestIds;

/** Logs the root cause alone: a failed query's own error quotes its parameters, guests included. */
function describeError(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  return error.cause ? describeError(error.cause) : (error.stack ?? error.message);
}

/** A line of JSON for each entry, by default on standard output. */
export function openLog(level: string, destination?: DestinationStream): Logger {
  const mixin = () => ({ requestId: requestIds.getStore() });
  return pino({ level, serializers: { err: describeError }, mixin }, destination);
}
