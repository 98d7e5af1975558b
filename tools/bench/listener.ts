import { once } from "node:events";
import { createServer, type IncomingMessage } from "node:http";
import type { AddressInfo } from "node:net";
import { buffer } from "node:stream/consumers";

type Reply = { status: number; type: string; body: string };
type Watcher = (body: string, at: number) => void;

const ECHO = /EchoToken="[^"]*"/;
const ASKS_FOR_BOOKINGS = /reservation|OTA_ReadRQ|GetBookingList/i;

/** Requests of one kind get the same reply: the path, and the XML root or JSON verb. */
function kindOf(path: string, body: string): string {
  const head = body.slice(0, 3000);
  const named = /Body>\s*<([\w:]+)/.exec(head) ?? /"verb":"(\w+)"/.exec(head) ?? /<(\w+)/.exec(head);
  return `${path.replace(/\?.*/, "").replace(/\d+/g, "0")} ${named?.[1]}`;
}

/**
 * Stands in for every channel, and answers at once. The first request of each kind goes to the
 * sandbox, whose reply is then repeated, so that the sandbox's own work is not measured.
 */
export async function startListener(sandboxUrl: string) {
  const replies = new Map<string, Reply>();
  const watchers = new Map<string, Set<Watcher>>();
  const updates = { count: 0, lastAt: 0 };

  async function ask({ method, headers }: IncomingMessage, path: string, body: Buffer): Promise<Reply> {
    const { host: _, connection: __, ...passed } = headers as Record<string, string>;
    const response = await fetch(sandboxUrl + path, {
      method,
      headers: passed,
      body: body.length ? new Uint8Array(body) : null,
    });
    const type = response.headers.get("content-type") ?? "";
    return { status: response.status, type, body: await response.text() };
  }

  const server = createServer(async (request, response) => {
    const bytes = await buffer(request);
    const at = performance.now();
    const [, tag = "", path = ""] = /^\/([^/]+)(.*)/.exec(request.url ?? "") ?? [];
    const body = bytes.toString();
    const kind = kindOf(path, body);
    const reply = replies.get(kind) ?? (await ask(request, path, bytes));
    replies.set(kind, reply);
    response
      .writeHead(reply.status, { "content-type": reply.type })
      .end(reply.body.replace(ECHO, ECHO.exec(body)?.[0] ?? "$&"));

    if (ASKS_FOR_BOOKINGS.test(kind)) return;
    Object.assign(updates, { count: updates.count + 1, lastAt: at });
    for (const watch of watchers.get(tag) ?? []) watch(body, at);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");

  return {
    /** Every request but polls for bookings. */
    updates,
    endpointFor: (tag: string, channel: string) =>
      `http://127.0.0.1:${(server.address() as AddressInfo).port}/${tag}/${channel}`,
    /** When the connection with this tag is next sent this number, whole. */
    arrivalOf(tag: string, number: string): Promise<number> {
      const pattern = new RegExp(`[">:]${number.replace(".", "\\.")}["<,}]`);
      const own = watchers.get(tag) ?? new Set();
      watchers.set(tag, own);
      return new Promise((resolve) => {
        own.add(function watch(body, at) {
          if (pattern.test(body) && own.delete(watch)) resolve(at);
        });
      });
    },
    stop: () => server.close().closeAllConnections(),
  };
}

export type Listener = Awaited<ReturnType<typeof startListener>>;
