import { cpSync, existsSync, readFileSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join, sep } from "node:path";
import { hashFiles } from "./build.js";
import { findUp, isPackaged, root } from "./checkout.js";
import { takeLock } from "./lock.js";

/**
 * Next.js compiles nothing that lies inside node_modules. An installed Roomwire therefore builds and
 * runs from a copy beside that folder, from where its dependencies are found all the same.
 *
 * @returns {Promise<string>} The folder to run from.
 */
export async function relocate() {
  const project = isPackaged ? findUp("node_modules/next") : root;
  if (!realpathSync(root).startsWith(join(realpathSync(project), "node_modules") + sep)) return root;

  const copy = join(project, ".roomwire/app");
  const stamp = join(copy, "copied.sha256");
  const sources = [
    "package.json",
    ...JSON.parse(readFileSync(join(root, "package.json"), "utf8")).files.filter(
      (/** @type {string} */ name) => !name.startsWith("!"),
    ),
  ];
  const hash = hashFiles(sources);
  const isCurrent = () => existsSync(stamp) && readFileSync(stamp, "utf8") === hash;
  if (isCurrent()) return copy;

  const release = await takeLock(join(project, ".roomwire/lock"), () => {});
  try {
    if (isCurrent()) return copy;
    rmSync(copy, { recursive: true, force: true });
    for (const name of sources) cpSync(join(root, name), join(copy, name), { recursive: true });
    // Where npm could not share a dependency's version with the project.
    if (existsSync(join(root, "node_modules")))
      symlinkSync(join(root, "node_modules"), join(copy, "node_modules"));
    writeFileSync(stamp, hash);
    return copy;
  } finally {
    release();
  }
}
