import { availableParallelism, cpus, loadavg, totalmem } from "node:os";
import { type Figure, printFigures } from "./figures";

/** Each measures, and judges nothing: a figure depends on the machine and on what else it is doing. */
const BENCHMARKS: Record<string, () => Promise<{ run(): Promise<Figure[]> }>> = {
  sync: () => import("./sync"),
  fleet: () => import("./fleet"),
  start: () => import("./start"),
  grid: () => import("./grid"),
  reservations: () => import("./reservations"),
};

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !Object.hasOwn(BENCHMARKS, name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". There are: ${Object.keys(BENCHMARKS).join(", ")}.`);
  process.exit(2);
}

// An exit, unlike the signal's default, lets a benchmark stop what it started.
process.once("SIGINT", () => process.exit(130));

const load = () => loadavg()[0]?.toFixed(1);
const memory = Math.round(totalmem() / 2 ** 30);
console.log(`${availableParallelism()} × ${cpus()[0]?.model}, ${memory} GB, Node.js ${process.version}`);

for (const [name, open] of Object.entries(BENCHMARKS)) {
  if (asked.length > 0 && !asked.includes(name)) continue;
  console.log(`\n${name}: load average ${load()} at the start`);
  printFigures(await (await open()).run());
  console.log(`${name}: load average ${load()} at the end`);
}
