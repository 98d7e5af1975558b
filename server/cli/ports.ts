import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { errorCode, errorMessage, StartUpError } from "@/bin/start-up-error.js";

async function listenBriefly(port: number, host: string): Promise<number> {
  const server = createServer((socket) => socket.destroy()).listen(port, host);
  await once(server, "listening");
  const address = server.address() as AddressInfo;
  await new Promise((resolve) => server.close(resolve));
  return address.port;
}

/** A free loopback port: the preferred one when nothing holds it. Those `promised` are not yet in use, and look free. */
export async function freePort(preferred = 0, promised: number[] = []): Promise<number> {
  const port = await listenBriefly(preferred, "127.0.0.1").catch(() => listenBriefly(0, "127.0.0.1"));
  return promised.includes(port) ? freePort(0, promised) : port;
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
