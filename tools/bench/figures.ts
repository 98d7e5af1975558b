export interface Figure {
  name: string;
  /** In milliseconds, unless the name says otherwise. */
  samples: number[];
  /** What we aim for, in words. */
  target?: string;
}

export async function timed(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** One after another. */
export async function sample(times: number, measure: (index: number) => Promise<number>): Promise<number[]> {
  const samples: number[] = [];
  while (samples.length < times) samples.push(await measure(samples.length));
  return samples;
}

/** By nearest rank, so that every figure is one that was measured. */
export function percentile(samples: number[], percent: number): number | undefined {
  return samples.toSorted((a, b) => a - b)[Math.ceil((percent / 100) * samples.length) - 1];
}

/** A Markdown table, ready for the docs. */
export function printTable(head: string[], lines: (string | number)[][]): void {
  for (const line of [head, head.map(() => "---"), ...lines]) console.log(`| ${line.join(" | ")} |`);
}

/** `compare.ts` reads this table back, from releases too, so its columns stay as they are. */
export function printFigures(figures: Figure[]): void {
  const lines = figures.map(({ name, samples, target = "" }) => {
    const ranks = [50, 95, 100].map((percent) => percentile(samples, percent)?.toFixed(1) ?? "–");
    return [name, samples.length, ...ranks, target];
  });
  printTable(["Milliseconds", "Samples", "Median", "p95", "Longest", "Target"], lines);
}
