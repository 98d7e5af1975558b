import type { IncomingMessage, ServerResponse } from "node:http";
import type { Reply } from "./channel";

const MAX_BODY_BYTES = 20_000_000;

/** The body as text; null if it is too large to hold. */
export async function readBody(request: IncomingMessage): Promise<string | null> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request) {
    size += chunk.length;
    if (size <= MAX_BODY_BYTES) chunks.push(chunk);
  }
  return size > MAX_BODY_BYTES ? null : new TextDecoder().decode(Buffer.concat(chunks));
}

export function send(response: ServerResponse, reply: Reply): void {
  response.writeHead(reply.status, reply.headers).end(reply.body);
}

export function textReply(status: number, body: string, headers: Record<string, string> = {}): Reply {
  return { status, headers: { "content-type": "text/plain; charset=utf-8", ...headers }, body };
}

export function jsonReply(status: number, value: unknown): Reply {
  return { status, headers: { "content-type": "application/json" }, body: JSON.stringify(value) };
}

/** The Content-Type without its parameters. */
export function mediaType(contentType = ""): string {
  return contentType.replace(/;.*/, "").trim().toLowerCase();
}
