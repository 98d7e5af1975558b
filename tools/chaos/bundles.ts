import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { build, type Plugin } from "esbuild";
import { buildServer, buildWeb } from "@/bin/build.js";
import { dist, root } from "@/bin/checkout.js";

export type Bundles = Record<"preload" | "web" | "worker", string>;

const SENDER = "server/sync/push/send-message.ts";
/** The cells stay known while their request is under way, and nothing records that they must be sent again. */
const SABOTAGE = [
  ["sending.ledger.forget(", "void ("],
  ["[...sent, ...sideEffects]", "[]"],
] as const;

const sabotage: Plugin = {
  name: "sabotage",
  setup(bundler) {
    let patched = false;
    bundler.onLoad({ filter: new RegExp(`${SENDER}$`) }, async ({ path }) => {
      let contents = await readFile(path, "utf8");
      for (const [sound, broken] of SABOTAGE) {
        if (contents.split(sound).length !== 2)
          throw new Error(`The sabotage no longer fits: ${SENDER} must hold "${sound}" exactly once.`);
        contents = contents.replace(sound, broken);
      }
      patched = true;
      return { contents, loader: "ts" };
    });
    bundler.onEnd(({ errors }) => {
      if (!patched && errors.length === 0)
        throw new Error(`The sabotage no longer fits: the worker does not load ${SENDER}.`);
    });
  },
};

async function bundle(entry: string, name: string, plugins: Plugin[] = []): Promise<string> {
  const outfile = join(dist, "chaos", name);
  const forNode = { bundle: true, packages: "external", platform: "node", format: "esm" } as const;
  await build({ ...forNode, absWorkingDir: root, entryPoints: [entry], outfile, plugins });
  return outfile;
}

/** The production build. A sabotaged worker is a copy beside it, which nothing else ever runs. */
export async function buildBundles(sabotaged: boolean): Promise<Bundles> {
  await buildServer();
  await buildWeb();
  return {
    preload: await bundle("tools/chaos/preload.ts", "preload.js"),
    web: join(dist, "web.js"),
    worker: sabotaged
      ? await bundle("server/cli/processes/worker.ts", "sabotaged-worker.js", [sabotage])
      : join(dist, "worker.js"),
  };
}
