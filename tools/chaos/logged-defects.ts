import { readFileSync } from "node:fs";
import { z } from "zod";

const entry = z.object({ err: z.string() });
/** No injected fault causes one of these. Roomwire tries most work again, so they might otherwise go unseen. */
const DEFECT = /^(Type|Reference|Range|Syntax)Error|syntax error|does not exist|deadlock|violates|read-only/;

/** Each error in the processes' log that points to a mistake in the code, once. */
export function loggedDefects(logFile: string): string[] {
  const errors = readFileSync(logFile, "utf8")
    .split("\n")
    .filter((line) => /^{"level":[56]0,.*}$/.test(line))
    .flatMap((line) => entry.safeParse(JSON.parse(line)).data?.err.split("\n", 1) ?? []);
  return [...new Set(errors.filter((error) => DEFECT.test(error)))].map((error) => `Logged: ${error}`);
}
