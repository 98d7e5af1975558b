import { chmodSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { errorMessage } from "@/bin/start-up-error.js";
import { buildBundles } from "./bundles";
import { runCampaign } from "./campaign";
import { keepEvidence } from "./keep-evidence";
import { loggedDefects } from "./logged-defects";
import { openStage, type Site } from "./stage";
import { Tally } from "./tally";

const USAGE = `Usage: npm run chaos -- [flags]

  --seed <n>     The first seed (1)
  --seeds <n>    How many seeds to run, one after another (1)
  --faults <n>   The fewest faults for each seed (50)
  --sabotage     Run workers without "unknown before sending", which must fail`;
const SHOWN_DIFFERENCES = 25;

function readFlags() {
  const [text, flag] = [{ type: "string" }, { type: "boolean" }] as const;
  try {
    const { values } = parseArgs({
      options: { seed: text, seeds: text, faults: text, sabotage: flag, help: flag },
    });
    const whole = (name: "seed" | "seeds" | "faults", fallback: number) => {
      if (/^[1-9]\d{0,8}$/.test(values[name] ?? "1")) return Number(values[name] ?? fallback);
      throw new Error(`--${name} must be a whole number from 1 to 999999999.`);
    };
    return { ...values, seed: whole("seed", 1), seeds: whole("seeds", 1), faults: whole("faults", 50) };
  } catch (error) {
    console.error(`${errorMessage(error)}\n\n${USAGE}`);
    process.exit(2);
  }
}

async function runSeed(site: Site, seed: number, faults: number): Promise<Tally> {
  const tally = new Tally();
  const started = performance.now();
  let close: () => unknown = () => {};
  try {
    const stage = await openStage(site, seed, tally, (given) => {
      close = given;
    });
    await runCampaign(stage, faults);
    tally.differences.push(...loggedDefects(join(site.folder, `seed-${seed}.log`)));
    await keepEvidence(stage, join(site.folder, `seed-${seed}`));
  } catch (error) {
    tally.differences.push(`The campaign broke off: ${errorMessage(error)}`);
  }
  await close();

  const { injected, differences } = tally;
  const seconds = Math.round((performance.now() - started) / 1000);
  console.log(`Seed ${seed}: ${injected.total} faults, ${differences.length} differences, ${seconds} s`);
  for (const difference of differences.slice(0, SHOWN_DIFFERENCES)) console.log(`  ${difference}`);
  return tally;
}

const { seed, seeds, faults, sabotage = false, help } = readFlags();
if (help) {
  console.log(USAGE);
  process.exit(0);
}

const bundles = await buildBundles(sabotage);
const folder = mkdtempSync(join(tmpdir(), "roomwire-chaos-"));
// Root runs PostgreSQL under another account, which must reach its own folder in here.
chmodSync(folder, 0o711);
const total = new Tally();
for (let next = seed; next < seed + seeds; next++)
  total.absorb(await runSeed({ bundles, folder }, next, faults));

const { length: failures } = total.differences;
if (!failures) rmSync(folder, { recursive: true, force: true });
console.log(`\n${total}\n`);
console.log(
  failures ? `Failed, with ${failures} differences. The logs are in ${folder}.` : "No differences.",
);
process.exit(failures ? 1 : 0);
