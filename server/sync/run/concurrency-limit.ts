/** Runs a wait, such as for a channel's reply, and lets another job have this one's slot meanwhile. */
export type FreeSlotDuring = <T>(wait: () => Promise<T>) => Promise<T>;

/**
 * Starts jobs in the order in which they were asked for, while fewer than `slots` are busy. If thousands
 * started at once, all of them would end late. A job that comes back from a wait goes on at once, even if
 * that takes the number over the limit.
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
