/** Runs a wait for a channel, during which the turn takes no place. */
export type StepAside = <T>(wait: () => Promise<T>) => Promise<T>;

/**
 * Lets turns begin in the order of asking, while fewer than `places` are at work. Thousands at once
 * would all end late. One that has begun never waits for a place again.
 */
export function createAdmission(places: number) {
  const waiting: (() => void)[] = [];
  let atWork = 0;

  function admitNext() {
    if (atWork >= places || waiting.length === 0) return;
    atWork++;
    waiting.shift()?.();
  }
  function leave() {
    atWork--;
    admitNext();
  }
  const stepAside: StepAside = (wait) => {
    leave();
    return wait().finally(() => atWork++);
  };

  return async <T>(run: (stepAside: StepAside) => Promise<T>): Promise<T> => {
    await new Promise<void>((admit) => {
      waiting.push(admit);
      admitNext();
    });
    return run(stepAside).finally(leave);
  };
}
