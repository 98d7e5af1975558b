import { expect, test } from "vitest";
import { freePort } from "./ports";

test("a port that another process is about to take is not given again", async () => {
  const port = await freePort();
  expect(await freePort(port, [port])).not.toBe(port);
});
