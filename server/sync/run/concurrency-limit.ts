/** Runs a wait for a channel, during which the turn takes no place. */
export type FreeSlotDuring = <T>(wait: () => Promise<T>) => Promise<T>;

/**
 * Lets turns begin in the order of asking, while fewer than `slots` are at work. Thousands at once
 * would all end late. One that has begun never waits for a place again.
 */
export function createConcurrencyLimit(slots: number) {
  const waiting: (() => void)[] = [];
  let busy = 0;

  function startNext() {
    if (busy >= slots || waiting.length === 0) return;
    busy++;
    waiting.shift()?.();
  }
  function freeSlot() {
    busy--;
    startNext();
  }
  const freeSlotDuring: FreeSlotDuring = (wait) => {
    freeSlot();
    return wait().finally(() => busy++);
  };

  return async <T>(run: (freeSlotDuring: FreeSlotDuring) => Promise<T>): Promise<T> => {
    await new Promise<void>((start) => {
      waiting.push(start);
      startNext();
    });
    return run(freeSlotDuring).finally(freeSlot);
  };
}
