import { existsSync } from "node:fs";
import { availableParallelism, cpus, loadavg, totalmem } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { errorMessage } from "@/bin/start-up-error.js";
import { compare } from "./compare";
import { type Figure, printFigures } from "./figures";

/** Each measures, and judges nothing: a figure depends on the machine and on what else it is doing. */
const BENCHMARKS: Record<string, () => Promise<{ run(): Promise<Figure[]> }>> = {
  sync: () => import("./sync"),
  rules: () => import("./rules"),
  forecast: () => import("./forecast"),
  fleet: () => import("./fleet"),
  capacity: () => import("./capacity"),
  workers: () => import("./workers"),
  isolation: () => import("./isolation"),
  start: () => import("./start"),
  grid: () => import("./grid"),
  reservations: () => import("./reservations"),
  "booking-page": () => import("./booking-page"),
  reports: () => import("./reports"),
};

const USAGE = `Usage: npm run bench -- [${Object.keys(BENCHMARKS).join(" | ")}]… [flags]

  --against <folder>   Run each in turns with another checkout, and print the ratios
  --rounds <n>         How many turns each of the two has (1)`;

function readFlags() {
  try {
    const text = { type: "string" } as const;
    const { values, positionals } = parseArgs({
      options: { against: text, rounds: text },
      allowPositionals: true,
    });
    const { against, rounds = "1" } = values;
    const unknown = positionals.find((name) => !Object.hasOwn(BENCHMARKS, name));
    if (unknown) throw new Error(`There is no benchmark "${unknown}".`);
    if (!/^[1-9]\d?$/.test(rounds)) throw new Error("--rounds must be a whole number from 1 to 99.");
    if (against !== undefined && !existsSync(join(against, "bin/roomwire.js")))
      throw new Error(`${against} is not a checkout of Roomwire.`);
    return { asked: positionals, against: against && resolve(against), rounds: Number(rounds) };
  } catch (error) {
    console.error(`${errorMessage(error)}\n\n${USAGE}`);
    process.exit(2);
  }
}

const { asked, against, rounds } = readFlags();

// An exit, unlike the signal's default, lets a benchmark stop what it started.
process.once("SIGINT", () => process.exit(130));

const load = () => loadavg()[0]?.toFixed(1);
const memory = Math.round(totalmem() / 2 ** 30);
console.log(`${availableParallelism()} × ${cpus()[0]?.model}, ${memory} GB, Node.js ${process.version}`);

for (const [name, open] of Object.entries(BENCHMARKS)) {
  if (asked.length > 0 && !asked.includes(name)) continue;
  console.log(`\n${name}: load average ${load()} at the start`);
  if (against) await compare(name, against, rounds);
  else printFigures(await (await open()).run());
  console.log(`${name}: load average ${load()} at the end`);
}
