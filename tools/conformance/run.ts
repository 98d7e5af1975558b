import { readdirSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Check } from "./check";
import { checkGoogle } from "./google";
import { checkGoogleListing } from "./google-listing";
import { checkIcal } from "./ical";
import { checkOstrovok } from "./ostrovok";
import { checkReports } from "./reports";
import { checkSamples, SAMPLE_SETS } from "./samples";
import { checkSchemas, SCHEMA_SETS } from "./schemas";
import { checkStripe } from "./stripe";
import { checkWebBookingPro } from "./webbookingpro";

const isFolder = (path: string) => statSync(path, { throwIfNoEntry: false })?.isDirectory();

/** A folder with nothing to check must not pass. */
function whatIsWrongWith(folder: string): string | null {
  if (!isFolder(folder)) return `${folder} is not a folder.`;
  const needed = [
    ...SCHEMA_SETS.map((set) => ({ path: join("schemas", set), ending: ".xsd" })),
    ...SAMPLE_SETS.map((set) => ({ path: join("samples", set), ending: ".xml" })),
  ];
  const missing = needed.filter(({ path, ending }) => {
    const full = join(folder, path);
    return !isFolder(full) || !readdirSync(full).some((file) => file.endsWith(ending));
  });
  if (missing.length === 0) return null;
  return `${folder} has no ${missing.map(({ path, ending }) => `${path}/*${ending}`).join(", ")}.`;
}

async function runChecks(argument: string | undefined): Promise<Check[]> {
  if (!argument) return [{ name: "folder", problem: "Name the folder: npm run conformance -- <folder>" }];
  const folder = resolve(argument);
  const problem = whatIsWrongWith(folder);
  return problem
    ? [{ name: "folder", problem }]
    : [
        ...(await checkSchemas(folder)),
        ...(await checkGoogle(folder)),
        ...(await checkGoogleListing(folder)),
        ...checkSamples(folder),
        ...checkIcal(folder),
        ...(await checkOstrovok(folder)),
        ...(await checkWebBookingPro(folder)),
        ...(await checkStripe(folder)),
        ...(await checkReports(folder)),
      ];
}

const checks = await runChecks(process.argv[2]);
for (const { name, problem } of checks) console.log(problem ? `FAIL ${name}: ${problem}` : `ok   ${name}`);
const failed = checks.filter(({ problem }) => problem).length;
console.log(`${checks.length - failed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
