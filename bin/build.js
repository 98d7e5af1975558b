import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { dist, ensure, root, runTool } from "./checkout.js";
import { StartUpError } from "./start-up-error.js";

const SERVER_INPUTS = ["bin", "domain", "messages", "server", "package-lock.json", "tsconfig.json"];
const WEB_INPUTS = [...SERVER_INPUTS, "app", "components", "pages", "next.config.ts", "postcss.config.js"];

const ENTRIES = [
  "launch",
  "maintain",
  ...["web", "worker", "sandbox", "thread"].map((name) => `processes/${name}`),
];

/** CommonJS libraries need it inside a module. */
const REQUIRE = 'const require = (await import("node:module")).createRequire(import.meta.url);';

/** Bundles the launcher and the processes that it runs into dist/. */
export function buildServer() {
  return buildIfChanged("Building the server", SERVER_INPUTS, dist, async () => {
    const esbuild = await import("esbuild");
    await esbuild
      .build({
        absWorkingDir: root,
        entryPoints: ENTRIES.map((name) => `server/cli/${name}.ts`),
        entryNames: "[name]",
        outdir: dist,
        bundle: true,
        // Libraries load faster from one file than from hundreds. The first three must find their own,
        // and the holidays are large and seldom wanted.
        external: ["next", "piscina", "sharp", "date-holidays"],
        banner: { js: REQUIRE },
        platform: "node",
        format: "esm",
        target: "node20.9",
        sourcemap: true,
        sourcesContent: false,
      })
      .catch(() => {
        throw new StartUpError("Building the server failed. The compiler's message is above.");
      })
      .finally(esbuild.stop);
  });
}

export function buildWeb() {
  const output = resolve(root, process.env.ROOMWIRE_NEXT_DIR || ".next");
  return buildIfChanged("Building the web app, which takes a minute", WEB_INPUTS, output, async () => {
    if ((await runTool("next", ["build"], { NODE_ENV: "production", NEXT_TELEMETRY_DISABLED: "1" })) !== 0) {
      throw new StartUpError("Building the web app failed. The compiler's message is above.");
    }
  });
}

/**
 * @param {string} title
 * @param {string[]} inputs
 * @param {string} output
 * @param {() => Promise<void>} build
 */
function buildIfChanged(title, inputs, output, build) {
  const stamp = join(output, "inputs.sha256");
  const hash = hashFiles(inputs);
  return ensure(
    title,
    () => existsSync(stamp) && readFileSync(stamp, "utf8") === hash,
    async () => {
      rmSync(stamp, { force: true });
      await build();
      writeFileSync(stamp, hash);
    },
  );
}

/** @param {string[]} paths */
export function hashFiles(paths) {
  const hash = createHash("sha256");
  for (const file of paths.flatMap(sourceFiles))
    hash.update(`${file}\0`).update(readFileSync(join(root, file)));
  return hash.digest("hex");
}

/**
 * @param {string} path
 * @returns {string[]}
 */
function sourceFiles(path) {
  const stats = statSync(join(root, path), { throwIfNoEntry: false });
  if (!stats || /\.test\.tsx?$/.test(path)) return [];
  if (!stats.isDirectory()) return [path];
  return readdirSync(join(root, path))
    .sort()
    .flatMap((name) => sourceFiles(join(path, name)));
}
