import { readFileSync } from "node:fs";
import { join } from "node:path";
import { readProcesses } from "./run-roomwire";

type DemoFile = {
  url: string;
  apiKey: string;
  /** The admin's. */
  email: string;
  password: string;
  signIns: { role: string; email: string; password: string }[];
  sandboxUrl: string;
};

/** The demo that the global setup started for every spec, or the one in another data folder. */
export function readDemo(dataFolder = process.env.ROOMWIRE_E2E_DATA) {
  if (!dataFolder) throw new Error("The demo is not running. Run the browser tests with `npm test -- e2e`.");
  const file: DemoFile = JSON.parse(readFileSync(join(dataFolder, "demo.json"), "utf8"));
  return {
    ...file,
    dataFolder,
    /** Read afresh on each call, since a restarted process has a new pid. */
    processes: () => readProcesses(dataFolder),
  };
}
