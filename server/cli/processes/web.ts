import { once } from "node:events";
import { createServer } from "node:http";
import next from "next";
import { openLog } from "@/server/log";
import { readSettings } from "../settings";
import { loadBuiltFiles } from "./built-files";
import { runAsChild } from "./child";
import { secure } from "./secure";
import { trace } from "./trace";

const DRAIN_MS = 3000;

function decodes(path: string): boolean {
  try {
    decodeURIComponent(path);
    return true;
  } catch {
    return false;
  }
}

// Not `next start`, which waits for open streams for ever and cannot tell when its launcher has died.
await runAsChild(async () => {
  const settings = readSettings(process.env);
  const { HOST, PORT } = settings;
  const dev = process.env.NODE_ENV === "development";
  const app = next({ dev, hostname: HOST, port: PORT });
  await app.prepare();
  const handle = app.getRequestHandler();
  const sendBuilt = dev ? null : await loadBuiltFiles(process.env.ROOMWIRE_NEXT_DIR || ".next");
  const log = openLog(settings.ROOMWIRE_LOG_LEVEL);
  const server = createServer((request, response) =>
    trace(log, request, response, () => {
      secure(request, response, settings, dev);
      if (sendBuilt?.(request, response)) return;
      // Next.js answers 500 to a path that it cannot decode.
      if (decodes(request.url?.split("?")[0] ?? "")) return void handle(request, response);
      const message = "The address has a % that starts no valid escape.";
      response.writeHead(400, { "content-type": "application/json" }).end(JSON.stringify({ message }));
    }),
  );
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
