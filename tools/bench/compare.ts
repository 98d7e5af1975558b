import { spawn } from "node:child_process";
import { once } from "node:events";
import { median } from "es-toolkit";
import { root } from "@/bin/checkout.js";
import { printTable } from "./figures";

type Figures = Map<string, { median: number; p95: number }>;

/** The figures in a benchmark's output, by name. The count of messages is left out, since it may differ. */
export function readFigures(output: string): Figures {
  const rows = output.matchAll(/^\| (.+?)(?: \(\d+ messages\))? \| \d+ \| ([\d.]+) \| ([\d.]+) \|/gm);
  return new Map(
    [...rows].map(([, name = "", median, p95]) => [name, { median: Number(median), p95: Number(p95) }]),
  );
}

/** A line for each figure that both have: the middle one of each side's rounds, and ours as a share of theirs. */
export function ratiosOf(ours: Figures[], theirs: Figures[]): string[][] {
  const names = [...(ours[0]?.keys() ?? [])].filter((name) => theirs[0]?.has(name));
  return names.map((name) => [
    name,
    ...(["median", "p95"] as const).flatMap((measure) => {
      const middleOf = (rounds: Figures[]) =>
        median(rounds.flatMap((round) => round.get(name)?.[measure] ?? []));
      const [here, there] = [middleOf(ours), middleOf(theirs)];
      return [here.toFixed(1), there.toFixed(1), there > 0 ? (here / there).toFixed(2) : "–"];
    }),
  ]);
}

/** Each checkout runs its own benchmark on its own build, through the command that every release has. */
async function runIn(checkout: string, benchmark: string): Promise<Figures> {
  console.log(`\nIn ${checkout}:`);
  const child = spawn(process.execPath, ["bin/roomwire.js", "bench", benchmark], {
    cwd: checkout,
    // tsx would otherwise resolve the other checkout's imports by this one's settings.
    env: { ...process.env, TSX_TSCONFIG_PATH: undefined },
    stdio: ["ignore", "pipe", "inherit"],
  });
  let output = "";
  child.stdout.setEncoding("utf8").on("data", (text) => {
    output += text;
    process.stdout.write(text);
  });
  const [code] = await once(child, "close");
  if (code !== 0) throw new Error(`The benchmark "${benchmark}" failed in ${checkout}.`);
  return readFigures(output);
}

/** Runs a benchmark here and in another checkout in turns, so that both meet the machine in the same state. */
export async function compare(benchmark: string, other: string, rounds: number): Promise<void> {
  const [ours, theirs]: [Figures[], Figures[]] = [[], []];
  for (let round = 0; round < rounds; round++) {
    theirs.push(await runIn(other, benchmark));
    ours.push(await runIn(root, benchmark));
  }
  console.log(`\n${benchmark}, as a ratio to ${other}:`);
  printTable(["Milliseconds", "Median", "There", "Ratio", "p95", "There", "Ratio"], ratiosOf(ours, theirs));
}
