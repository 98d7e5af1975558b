import { buildServer } from "../bin/build.js";

/** Vitest's global setup. A thread loads dist/thread.js in tests too, since Node cannot load the source. */
export default async function setup() {
  await buildServer();
}
