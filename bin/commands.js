import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { buildServer, buildWeb } from "./build.js";
import { dist, root, runTool } from "./checkout.js";
import { install } from "./install.js";

const USAGE = `Usage: node bin/roomwire.js <command>

  demo         Run a demo hotel wired to sandbox channels
  start        Run a real installation
  web          Run only a web process, against DATABASE_URL
  worker       Run only a worker, against DATABASE_URL
  dev          Run the demo with pages that reload as you edit them
  build        Install and build, and start nothing
  test         Run the unit, database and browser tests
  bench        Measure speed: every benchmark, or those named
  conformance  Check the connectors against a folder of schemas and samples

Settings are environment variables, listed in docs/running.md.`;

/** @param {string[]} argv */
export async function runCommand([command = "help", ...args]) {
  try {
    process.exit(await dispatch(command, args));
  } catch (error) {
    // By name, since the bundles in dist/ carry their own copy of the class.
    const expected = error instanceof Error && error.name === "StartUpError";
    console.error("\nRoomwire cannot start.", expected ? error.message : error);
    process.exit(1);
  }
}

/**
 * @param {string} command
 * @param {string[]} args
 * @returns {Promise<number>} The exit code.
 */
async function dispatch(command, args) {
  if (command === "test") return test(args);
  if (command === "conformance" || command === "bench") {
    await install({ devTools: true });
    return runTool("tsx", [`${command}/run.ts`, ...args]);
  }
  if (["help", "--help", "-h"].some((word) => [command, ...args].includes(word))) {
    console.log(USAGE);
    return 0;
  }
  if (!["demo", "start", "web", "worker", "dev", "build"].includes(command) || args.length > 0) {
    console.error(`Unknown command "${[command, ...args].join(" ")}".\n\n${USAGE}`);
    return 2;
  }

  await install({ devTools: false });
  await buildServer();
  if (command === "build") {
    await buildWeb();
    return 0;
  }
  process.setSourceMapsEnabled(true);
  const { launch } = await import(pathToFileURL(join(dist, "launch.js")).href);
  await launch({ command, root, buildWeb });
  return 0;
}

/**
 * Arguments go to Playwright when one names a browser test, and otherwise to vitest. Naming any test
 * leaves out the other runner.
 *
 * @param {string[]} args
 */
async function test(args) {
  await install({ devTools: true });
  const env = { NODE_ENV: undefined };
  const browserOnly = args.some((arg) => /^(\.\/)?e2e\b|\.spec\b/.test(arg));
  const unit = browserOnly ? 0 : await runTool("vitest", ["run", ...args], env);
  if (!browserOnly && args.some((arg) => !arg.startsWith("-"))) return unit;

  await buildServer();
  await buildWeb();
  const browser = await runTool("playwright", ["test", ...(browserOnly ? args : [])], env);
  return unit || browser;
}
