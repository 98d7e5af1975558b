import { once } from "node:events";
import { createServer, type IncomingHttpHeaders, type IncomingMessage, request } from "node:http";
import type { AddressInfo } from "node:net";
import { buffer } from "node:stream/consumers";
import type { Processes, Running } from "./processes";

export interface Call {
  method: string;
  path: string;
  headers: IncomingHttpHeaders;
  body: Buffer;
}

/** Null when the connection broke. */
type Answer = { status: number; headers: IncomingHttpHeaders; body: Buffer } | null;

/** Lies in wait for one call, and passes it on in its own way. */
interface Trap {
  fits(call: Call): boolean;
  spring(call: Call, web: Running): Promise<Answer>;
}

export async function forward({ body, ...call }: Call, { port }: Running): Promise<Answer> {
  try {
    const reply = await new Promise<IncomingMessage>((resolve, reject) =>
      request({ ...call, host: "127.0.0.1", port }, resolve)
        .on("error", reject)
        .end(body),
    );
    return { status: reply.statusCode ?? 502, headers: reply.headers, body: await buffer(reply) };
  } catch {
    return null;
  }
}

/** The one address of the two web processes, for the hotel's staff and the channels alike. */
export class Balancer {
  traps: Trap[] = [];
  private turn = 0;
  private readonly server = createServer({ keepAliveTimeout: 600_000 }, async (incoming, response) => {
    const { method = "GET", url: path = "/", headers } = incoming;
    const body = await buffer(incoming).catch(() => null);
    const answer = body && (await this.pass({ method, path, headers, body }));
    if (answer) response.writeHead(answer.status, answer.headers).end(answer.body);
    else response.destroy();
  });

  constructor(private readonly processes: Processes) {}

  /** Gives its address. */
  async listen(): Promise<string> {
    await once(this.server.listen(0, "127.0.0.1"), "listening");
    return `http://127.0.0.1:${(this.server.address() as AddressInfo).port}`;
  }

  nextWeb(): Running | undefined {
    const webs = this.processes.ready("web");
    return webs[this.turn++ % webs.length];
  }

  close(): void {
    this.server.close().closeAllConnections();
  }

  private async pass(call: Call): Promise<Answer> {
    const web = this.nextWeb();
    if (!web) return null;
    const trap = this.traps.find(({ fits }) => fits(call));
    this.traps = this.traps.filter((other) => other !== trap);
    return (trap?.spring ?? forward)(call, web);
  }
}
