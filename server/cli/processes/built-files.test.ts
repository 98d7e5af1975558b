import { once } from "node:events";
import { mkdir, mkdtemp, rm, writeFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { loadBuiltFiles } from "./built-files";

test("a built script is sent compressed to a client that takes gzip, and all else is left to Next.js", async () => {
  const build = await mkdtemp(join(tmpdir(), "roomwire-built-"));
  onTestFinished(() => rm(build, { recursive: true }));
  await mkdir(join(build, "static/chunks"), { recursive: true });
  await writeFile(join(build, "static/chunks/a.js"), "start()");
  const send = await loadBuiltFiles(build);
  const server = createServer((request, response) => send(request, response) || response.end("passed on"));
  onTestFinished(() => void server.close());
  await once(server.listen(0, "127.0.0.1"), "listening");
  const get = (name: string, encodings: string) =>
    fetch(`http://127.0.0.1:${(server.address() as AddressInfo).port}/_next/static/chunks/${name}`, {
      headers: { "accept-encoding": encodings },
    });

  const script = await get("a.js", "br, gzip");
  expect(script.headers.get("content-encoding")).toBe("gzip");
  expect(await script.text()).toBe("start()");
  expect(await (await get("a.js", "gzip;q=0")).text()).toBe("passed on");
  expect(await (await get("b.js", "gzip")).text()).toBe("passed on");
});
