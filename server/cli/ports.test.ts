import { once } from "node:events";
import { createServer } from "node:net";
import { expect, test } from "vitest";
import { freePort } from "./ports";

test("a port that another process is about to take is not given again", async () => {
  const port = await freePort();
  expect(await freePort(port, [port])).not.toBe(port);
});

test("a new port is below those that the system hands out by itself", async () => {
  expect(await freePort()).toBeLessThan(32_768);
});

test("the preferred port is kept, unless something holds it", async () => {
  const port = await freePort();
  expect(await freePort(port)).toBe(port);

  const holder = createServer().listen(port, "127.0.0.1");
  await once(holder, "listening");
  expect(await freePort(port).finally(() => holder.close())).not.toBe(port);
});
