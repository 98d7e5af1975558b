import { expect } from "@playwright/test";
import { inspectProcess } from "@/bin/inspect-process.js";
import { sandboxClient } from "@/server/sandbox/client";
import { readDemo } from "./demo";
import { rest } from "./fixtures";
import { health, test } from "./installations";

async function contents() {
  return {
    properties: await rest("GET", "/properties"),
    reservations: await rest("GET", "/properties/harbour/reservations"),
    // The sandbox saves with a delay, so its newest hotels may be lost.
    firstHotel: (await sandboxClient(readDemo().sandboxUrl).listHotels())[0].hotelCode,
  };
}

test("the demo comes back from a kill -9 of everything with its data, sandbox and sign-in", async ({
  run,
}) => {
  test.skip(Boolean(process.env.ROOMWIRE_E2E_BORROWED), "The demo is not this run's to end.");
  const { url, dataFolder, email, password, sandboxUrl, processes } = readDemo();
  const before = await contents();
  const { postgres, ...others } = processes();
  // The database first, which the launcher's end would stop in good order.
  const pids = [postgres, ...Object.values(others)];
  for (const pid of pids) process.kill(pid, "SIGKILL");
  await expect.poll(() => pids.filter((pid) => inspectProcess(pid))).toEqual([]);

  const again = run("demo", { ROOMWIRE_DATA: dataFolder, PORT: new URL(url).port });
  await again.ready();

  for (const printed of [process.env.ROOMWIRE_E2E_PRINTED, again.output()])
    expect(printed).toContain(password);
  expect(readDemo()).toMatchObject({ email, password, sandboxUrl });
  expect(await health(url)).toBe(200);
  expect(await contents()).toEqual(before);
});
