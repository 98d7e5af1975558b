import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { runRoomwire } from "@/e2e/run-roomwire";
import { freePort } from "@/server/cli/ports";
import { type Figure, sample, timed } from "./figures";

export async function run(): Promise<Figure[]> {
  const settings = { ROOMWIRE_DATA: mkdtempSync(join(tmpdir(), "roomwire-bench-")), PORT: await freePort() };
  try {
    const [, ...samples] = await sample(6, async () => {
      const demo = runRoomwire("demo", settings);
      return timed(demo.ready).finally(demo.pressCtrlC);
    });
    return [{ name: "A later start of the demo", samples, target: "5000" }];
  } finally {
    rmSync(settings.ROOMWIRE_DATA, { recursive: true, force: true });
  }
}
