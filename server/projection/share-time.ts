import { setImmediate } from "node:timers/promises";

const SLICE_MS = 8;

/** `flatMap` for long work, which lets the process's other connections and requests run in between. */
export async function flatMapInTurns<Item, Result>(
  items: Item[],
  work: (item: Item) => Result[],
): Promise<Result[]> {
  const results: Result[][] = [];
  let since = performance.now();
  for (const item of items) {
    if (performance.now() - since > SLICE_MS) since = await setImmediate().then(() => performance.now());
    results.push(work(item));
  }
  return results.flat();
}
