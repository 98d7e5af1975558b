import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, test } from "vitest";
import { inspectProcess } from "@/bin/inspect-process.js";
import { assertCanListen, freePort } from "./ports";

test("a killed process counts as gone only once it has let go of its port", async () => {
  for (let round = 0; round < 5; round++) {
    const port = await freePort();
    // Memory takes time to give back, and its sockets are closed only after that.
    const script = `global.held = Buffer.alloc(1e8, 1); net.createServer().listen(${port}, "127.0.0.1", console.log)`;
    const child = spawn(process.execPath, ["-e", script]);
    await once(child.stdout, "data");
    expect(inspectProcess(child.pid)).not.toBeNull();

    child.kill("SIGKILL");
    while (inspectProcess(child.pid));
    await assertCanListen(port, "127.0.0.1");
  }
});
