import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { freePort } from "@/server/cli/ports";
import { readDemo } from "./demo";
import { findBrowser } from "./find-browser";
import { runRoomwire } from "./run-roomwire";

/** Runs the real `npm run demo` for all specs, and keeps its output in test-results/demo.log. */
export default async function globalSetup() {
  process.env.ROOMWIRE_BROWSER = await findBrowser();
  // The data folder of a demo that is already running, such as `npm run dev`'s, spares the build.
  if (process.env.ROOMWIRE_E2E_DATA) {
    process.env.ROOMWIRE_E2E_URL = readDemo().url;
    process.env.ROOMWIRE_E2E_BORROWED = "yes";
    return;
  }
  const dataFolder = mkdtempSync(join(tmpdir(), "roomwire-e2e-"));
  const demo = runRoomwire("demo", { ROOMWIRE_DATA: dataFolder, PORT: await freePort() });
  // It has a process group of its own, so an interrupted run would otherwise leave it behind.
  process.once("exit", () => demo.signalGroup("SIGTERM"));

  async function tearDown() {
    delete process.env.ROOMWIRE_E2E_DATA;
    await demo.pressCtrlC();
    mkdirSync("test-results", { recursive: true });
    writeFileSync("test-results/demo.log", demo.output());
    rmSync(dataFolder, { recursive: true, force: true });
  }

  await demo.ready().catch(async (error) => {
    await tearDown();
    throw error;
  });
  process.env.ROOMWIRE_E2E_DATA = dataFolder;
  process.env.ROOMWIRE_E2E_URL = readDemo(dataFolder).url;
  process.env.ROOMWIRE_E2E_PRINTED = demo.output();
  return tearDown;
}
