import { spawn } from "node:child_process";
import { once } from "node:events";
import { type AddressInfo, connect, createServer } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { createTestDatabase } from "@/test/database";

test("a worker outlives a database that goes away just as it connects", async () => {
  const database = await createTestDatabase();
  onTestFinished(() => database.drop());
  const real = new URL(database.url);
  let cuts = 0;
  let sweeps = 0;
  const proxy = createServer((client) => {
    const server = connect(Number(real.port), real.hostname);
    for (const socket of [client, server]) socket.on("error", () => {});
    client.on("close", () => server.destroy());
    server.pipe(client);
    client.on("data", (bytes) => {
      if (bytes.includes("from inbound_messages")) {
        if (cuts++ === 0) return void client.resetAndDestroy();
        sweeps++;
      }
      server.write(bytes);
    });
  });
  onTestFinished(() => void proxy.close());
  await once(proxy.listen(0, "127.0.0.1"), "listening");

  const worker = spawn(process.execPath, ["--import", "tsx", "server/cli/processes/worker.ts"], {
    env: {
      DATABASE_URL: Object.assign(new URL(real), {
        host: `127.0.0.1:${(proxy.address() as AddressInfo).port}`,
      }).href,
      ROOMWIRE_SECRET: "s".repeat(40),
      ROOMWIRE_URL: "http://127.0.0.1",
    },
  });
  onTestFinished(() => void worker.kill("SIGKILL"));
  let output = "";
  for (const stream of [worker.stdout, worker.stderr]) stream.on("data", (text) => (output += text));

  await expect
    .poll(() => (sweeps > 0 && output.includes("ECONNRESET")) || worker.exitCode !== null)
    .toBe(true);
  expect(worker.exitCode, output).toBeNull();
  expect(output).toContain("ECONNRESET");
});
