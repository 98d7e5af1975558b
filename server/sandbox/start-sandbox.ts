import { once } from "node:events";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import { type ControlCalls, controlCalls } from "./control/calls";
import { serveControl } from "./control/serve-control";
import type { Intercept, World } from "./core/channel";
import { Faults } from "./core/faults";
import { jsonReply, readBody, send } from "./core/http";
import { PushQueue } from "./core/push-queue";
import { RequestLog } from "./core/request-record";
import { serveChannel } from "./core/serve-channel";
import { Store } from "./core/store";
import { sandboxChannels } from "./registry";
import { StripeStandIn } from "./stripe/stand-in";

const HOST = "127.0.0.1";

interface SandboxOptions {
  /** A free one by default. */
  port?: number;
  /** Where the channels keep their state across restarts. */
  stateFile?: string;
  now?: () => Date;
  intercept?: Intercept;
}

export interface Sandbox {
  url: string;
  stripe: StripeStandIn;
  close(): Promise<void>;
}

/** Serves each simulated channel at `<url>/<channel>`, Stripe at `<url>/stripe`, and the control API at `<url>/control`. */
export async function startSandbox(options: SandboxOptions = {}): Promise<Sandbox> {
  const { port = 0, stateFile, now = () => new Date(), intercept } = options;
  const store = new Store(stateFile);
  const world: World = { store, faults: new Faults(), log: new RequestLog(), now, intercept };
  const pushes = new PushQueue(world, sandboxChannels);

  // Longer than clients keep an idle connection, so that none is closed just as it is reused.
  const server = createServer({ keepAliveTimeout: 65_000 });
  const url = await listen(server, port);
  const calls = controlCalls(world, sandboxChannels, pushes, url);
  const stripe = new StripeStandIn(world, `${url}/stripe`);
  server.on("request", (request, response) => {
    route(request, response, world, calls, pushes, stripe).catch((error: unknown) => {
      send(response, jsonReply(500, { message: String(error) }));
    });
  });
  for (const hotel of store.state.hotels) void pushes.deliver(hotel);

  return {
    url,
    stripe,
    async close() {
      const stopped = new Promise((resolve) => server.close(resolve));
      server.closeAllConnections();
      await Promise.all([stopped, pushes.close()]);
      store.flush();
    },
  };
}

async function listen(server: Server, port: number): Promise<string> {
  await once(server.listen(port, HOST), "listening").catch((cause: Error) => {
    throw new Error(`The sandbox cannot listen on port ${port}: ${cause.message}`, { cause });
  });
  const address = server.address();
  return `http://${HOST}:${typeof address === "object" && address ? address.port : port}`;
}

async function route(
  incoming: IncomingMessage,
  response: ServerResponse,
  world: World,
  calls: ControlCalls,
  pushes: PushQueue,
  stripe: StripeStandIn,
) {
  const body = await readBody(incoming);
  if (body === null) return send(response, jsonReply(413, { message: "The request is too large." }));

  const { pathname, searchParams: query } = new URL(incoming.url ?? "/", `http://${HOST}`);
  const [first, ...rest] = pathname.split("/").filter(Boolean);
  const path = rest.map((part) => `/${part}`).join("");
  const request = { method: incoming.method ?? "GET", path, query, headers: incoming.headers, body };
  if (first === "control") return send(response, await serveControl(calls, request));
  if (first === "stripe") return send(response, stripe.serve(request));

  const channel = sandboxChannels.find(({ id }) => id === first);
  if (channel) return serveChannel(channel, request, response, world, (hotel) => void pushes.deliver(hotel));
  send(response, jsonReply(404, { message: `No sandbox channel answers at ${pathname}.` }));
}
