import { setFlagsFromString } from "node:v8";

const GROWTH_PERCENT = 15;
/** What the launcher starts each process with. By default a heap may grow to four times what it holds. */
export const USUAL_GROWTH_PERCENT = 40;

let running = 0;

/** Trades time for a lower peak of memory. V8 has this setting only for a whole process, so it is put back. */
export async function collectingEarly<T>(work: () => Promise<T>): Promise<T> {
  if (running++ === 0) setFlagsFromString(`--heap-growing-percent=${GROWTH_PERCENT}`);
  try {
    return await work();
  } finally {
    if (--running === 0) setFlagsFromString(`--heap-growing-percent=${USUAL_GROWTH_PERCENT}`);
  }
}
