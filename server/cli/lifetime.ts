import { errorMessage } from "@/bin/start-up-error.js";

type Stop = () => void | Promise<void>;

export type Lifetime = {
  /** Registers what undoes a step. These run in reverse order. */
  onStop(stop: Stop): void;
  /** For steps that can be left half done, so that Ctrl-C need not wait for them. */
  unlessStopped<T>(work: Promise<T>): Promise<T>;
  throwIfStopped(): void;
};

/** Runs `start`, waits to be told to stop, then undoes what was started, also when `start` failed. */
export async function runUntilStopped(start: (lifetime: Lifetime) => Promise<void>): Promise<void> {
  const stops: Stop[] = [];
  const controller = new AbortController();
  const { signal } = controller;
  const stopped = new Promise<never>((_, reject) =>
    signal.addEventListener("abort", () => reject(signal.reason)),
  );
  stopped.catch(() => {});
  onStopRequest(() => {
    if (!signal.aborted) console.log("\nStopping…");
    controller.abort();
  });

  try {
    await start({
      onStop: (stop) => stops.push(stop),
      unlessStopped: (work) => Promise.race([work, stopped]),
      throwIfStopped: () => signal.throwIfAborted(),
    });
    await stopped;
  } catch (error) {
    if (!signal.aborted) throw error;
  } finally {
    for (const stop of stops.reverse()) {
      try {
        await stop();
      } catch (error) {
        console.error(`While stopping: ${errorMessage(error)}`);
      }
    }
  }
  console.log("Stopped.");
}

function onStopRequest(listener: () => void): void {
  // `on`, not `once`: npm forwards the Ctrl-C that the terminal has already sent us.
  for (const name of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(name, listener);
  // A closed terminal or pipe must not interrupt the shutdown that follows it.
  for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});
  // Whoever kills `npm start` means us, but npm cannot pass on a kill -9.
  if (process.env.npm_lifecycle_script?.includes("bin/roomwire.js")) {
    const npm = process.ppid;
    setInterval(() => process.ppid !== npm && listener(), 250).unref();
  }
}
