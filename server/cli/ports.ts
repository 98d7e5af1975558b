import { once } from "node:events";
import { createServer } from "node:net";
import { randomInt } from "es-toolkit";
import { errorCode, errorMessage, StartUpError } from "@/bin/start-up-error.js";

async function listenBriefly(port: number, host: string): Promise<void> {
  const server = createServer((socket) => socket.destroy()).listen(port, host);
  await once(server, "listening");
  await new Promise((resolve) => server.close(resolve));
}

/**
 * From 32768 up, the system gives ports to any connection, so one could go before its server starts.
 * Up to 10080 there are ports that `fetch` refuses.
 */
const randomPort = () => randomInt(11_000, 32_768);

/** A free loopback port: the preferred one when nothing holds it. Those `promised` are not yet in use, and look free. */
export async function freePort(preferred = randomPort(), promised: number[] = []): Promise<number> {
  if (promised.includes(preferred)) return freePort(randomPort(), promised);
  try {
    await listenBriefly(preferred, "127.0.0.1");
    return preferred;
  } catch (error) {
    if (errorCode(error) !== "EADDRINUSE") throw error;
    return freePort(randomPort(), promised);
  }
}

export async function assertCanListen(port: number, host: string): Promise<void> {
  try {
    await listenBriefly(port, host);
  } catch (error) {
    switch (errorCode(error)) {
      case "EADDRINUSE":
        throw new StartUpError(`Port ${port} is already in use on ${host}. Set PORT to a free one.`);
      case "EACCES":
        throw new StartUpError(`This user may not listen on port ${port}. Set PORT to 1024 or above.`);
      default:
        throw new StartUpError(`Cannot listen on HOST ${host}: ${errorMessage(error)}`);
    }
  }
}
