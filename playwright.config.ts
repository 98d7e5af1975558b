import { defineConfig } from "@playwright/test";
import { unitTestLock } from "./bin/checkout.js";
import { takeLock } from "./bin/lock.js";
import { OFFLINE } from "./e2e/launch-browser";

const RESTART = "restart.spec.ts";

/** A test's page is gone before optimising its scripts or collecting its garbage has paid off. */
const SHORT_LIVED =
  "--js-flags=--no-maglev --no-opt --single-threaded-gc --min-semi-space-size=32 --initial-old-space-size=256";

// The last moment to wait for the unit tests: by now the demo is filled and the specs are compiled.
if (process.env.TEST_WORKER_INDEX) (await takeLock(unitTestLock, () => {}))();

// Workers read this file again after the global setup has put the demo's address and browser in the environment.
export default defineConfig({
  testDir: "e2e",
  projects: [
    { name: "demo", testMatch: "*.spec.ts", testIgnore: RESTART },
    // Last, since it ends the demo. To run it alone, add --no-deps.
    { name: "restart", testMatch: RESTART, dependencies: ["demo"] },
  ],
  globalSetup: "./e2e/global-setup.ts",
  // The tests share one demo. One that disturbs it declares a lock.
  // A test often waits for a channel, so three keep two cores busy.
  workers: 3,
  fullyParallel: true,
  forbidOnly: true,
  timeout: 120_000,
  expect: { timeout: 30_000 },
  reporter: "list",
  use: {
    baseURL: process.env.ROOMWIRE_E2E_URL,
    locale: "en-GB",
    screenshot: "only-on-failure",
    launchOptions: {
      executablePath: process.env.ROOMWIRE_BROWSER,
      args: [...OFFLINE, SHORT_LIVED],
    },
  },
});
