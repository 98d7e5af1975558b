import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test as base } from "@playwright/test";
import { freePort } from "@/server/cli/ports";
import { type Roomwire, runRoomwire } from "./run-roomwire";

type Run = (command: string, settings?: Record<string, string | number>) => Roomwire & { url: string };

/** Each test has a private (0700) data folder and a port, and runs beside the shared demo. */
export const test = base.extend<{ folder: string; run: Run }>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
  folder: async ({}, use) => {
    const folder = mkdtempSync(join(tmpdir(), "roomwire-start-up-"));
    await use(folder);
    rmSync(folder, { recursive: true, force: true });
  },
  run: async ({ folder }, use, testInfo) => {
    const defaults = { ROOMWIRE_DATA: folder, PORT: await freePort() };
    const copies: Roomwire[] = [];
    await use((command, overrides) => {
      const settings = { ...defaults, ...overrides };
      const copy = runRoomwire(command, settings);
      copies.push(copy);
      return { ...copy, url: `http://127.0.0.1:${settings.PORT}` };
    });
    for (const copy of copies.reverse()) {
      await copy.pressCtrlC();
      await testInfo.attach("output", { body: copy.output() });
    }
  },
});

export function health(url: string): Promise<number | "no answer"> {
  return fetch(`${url}/api/health`).then(
    (response) => response.status,
    () => "no answer",
  );
}
