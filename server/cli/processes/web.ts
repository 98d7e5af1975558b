import { once } from "node:events";
import { createServer } from "node:http";
import next from "next";
import { readSettings } from "../settings";
import { runAsChild } from "./child";

const DRAIN_MS = 3000;

// Not `next start`, which waits for open streams for ever and cannot tell when its launcher has died.
await runAsChild(async () => {
  const { HOST, PORT } = readSettings(process.env);
  const dev = process.env.NODE_ENV === "development";
  const app = next({ dev, hostname: HOST, port: PORT });
  await app.prepare();
  const server = createServer(app.getRequestHandler());
  // Longer than a proxy keeps idle connections, so that it never reuses one as we close it.
  server.keepAliveTimeout = 125_000;
  await once(server.listen(PORT, HOST), "listening");

  return async () => {
    await new Promise((resolve) => {
      server.close(resolve);
      setTimeout(resolve, DRAIN_MS);
    });
    await app.close();
  };
});
