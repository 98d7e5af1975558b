import { sameValue } from "../fields";
import { addDays, type Night, type NightRange, nightsIn } from "../night";

/** Merges each night into the one before it, where it follows on and has equal values. */
export function runsOf<Values>(nights: (readonly [Night, Values])[]): (NightRange & { values: Values })[] {
  const runs: (NightRange & { values: Values })[] = [];
  for (const [night, values] of nights) {
    const last = runs.at(-1);
    if (last && sameValue(last.values, values) && addDays(last.to, 1) === night) last.to = night;
    else runs.push({ from: night, to: night, values });
  }
  return runs;
}

/** By a night, or by a run of nights as "first/last". */
export type ByRun<Values> = Record<string, Values>;

export function keyOfRun({ from, to }: NightRange): string {
  return from === to ? from : `${from}/${to}`;
}

export function rangeOfRun(key: string): NightRange {
  return { from: key.slice(0, 10), to: key.slice(-10) };
}

export function packRuns<Values>(byNight: Record<Night, Values>): ByRun<Values> {
  return Object.fromEntries(runsOf(Object.entries(byNight)).map((run) => [keyOfRun(run), run.values]));
}

export function unpackRuns<Values>(runs: ByRun<Values>): Record<Night, Values> {
  return Object.fromEntries(
    Object.entries(runs).flatMap(([key, values]) =>
      nightsIn(rangeOfRun(key)).map((night) => [night, values]),
    ),
  );
}
