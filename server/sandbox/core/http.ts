import type { IncomingMessage, ServerResponse } from "node:http";
import { gunzipSync } from "node:zlib";
import type { z } from "zod";
import type { ChannelRequest, Reply } from "./channel";

const MAX_BODY_BYTES = 20_000_000;

/** The body as text; null if it is too large to hold. */
export async function readBody(request: IncomingMessage): Promise<string | null> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request) {
    size += chunk.length;
    if (size <= MAX_BODY_BYTES) chunks.push(chunk);
  }
  if (size > MAX_BODY_BYTES) return null;
  const body = Buffer.concat(chunks);
  const gzipped = size > 0 && request.headers["content-encoding"] === "gzip";
  return new TextDecoder().decode(gzipped ? gunzipSync(body, { maxOutputLength: MAX_BODY_BYTES }) : body);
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

/** Undefined unless the text is JSON of this shape. */
export function parseAs<T>(schema: z.ZodType<T>, text: string): T | undefined {
  try {
    return schema.parse(JSON.parse(text));
  } catch {
    return undefined;
  }
}

/** Undefined unless the body is JSON, and is declared to be. */
export function readJson({ headers, body }: ChannelRequest): unknown {
  try {
    return mediaType(headers["content-type"]) === "application/json" ? JSON.parse(body) : undefined;
  } catch {
    return undefined;
  }
}
