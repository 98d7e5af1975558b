import { setFlagsFromString } from "node:v8";

const GROWTH_PERCENT = 15;
/** Leaves the choice to V8, which lets a large heap grow by some 70% between collections. */
const AUTOMATIC = 0;

let running = 0;

/** Trades time for a lower peak of memory. V8 has this setting only for a whole process, so it is put back. */
export async function collectingEarly<T>(work: () => Promise<T>): Promise<T> {
  if (running++ === 0) setFlagsFromString(`--heap-growing-percent=${GROWTH_PERCENT}`);
  try {
    return await work();
  } finally {
    if (--running === 0) setFlagsFromString(`--heap-growing-percent=${AUTOMATIC}`);
  }
}
