#!/usr/bin/env node
// Runs before anything is installed, and on any Node old enough to need the message below.

import { pathToFileURL } from "node:url";

const [major = 0, minor = 0] = process.versions.node.split(".").map(Number);

if (major < 20 || (major === 20 && minor < 9)) {
  console.error(`Roomwire needs Node.js 20.9 or later, and this is ${process.versions.node}.`);
  process.exit(1);
}
if (process.platform === "win32") {
  console.error("Roomwire runs on Linux and macOS. On Windows, run it inside WSL.");
  process.exit(1);
}

import("./relocate.js")
  .then(({ relocate }) => relocate())
  .then((folder) => import(pathToFileURL(`${folder}/bin/commands.js`).href))
  .then(({ runCommand }) => runCommand(process.argv.slice(2)));
