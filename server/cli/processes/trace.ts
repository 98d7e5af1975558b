import { randomUUID } from "node:crypto";
import type { IncomingMessage, ServerResponse } from "node:http";
import type { Logger } from "pino";
import { requestIds } from "@/server/log";

const BEFORE_SECRET = /^(\/+api\/+inbound\/+[^/]*|.*\/book\/+[^/]+\/+(?:booking|offer)).*/i;

/** Gives a request an id, a proxy's if it has one, for its answer and for all that is logged while `handle` runs. */
export function trace(
  log: Logger,
  request: IncomingMessage,
  response: ServerResponse,
  handle: () => void,
): void {
  const given = String(request.headers["x-request-id"] ?? "");
  const requestId = /^[\w.-]{8,64}$/.test(given) ? given : randomUUID();
  const started = performance.now();
  // A query may hold a token or a guest's name, and a channel's address or a guest's link its secret.
  const path = request.url?.split("?")[0]?.replace(BEFORE_SECRET, "$1");
  response.setHeader("x-request-id", requestId);
  response.once("close", () => {
    const entry = {
      requestId,
      method: request.method,
      path,
      status: response.statusCode,
      ms: Math.round(performance.now() - started),
    };
    log[response.statusCode >= 500 ? "warn" : "info"](entry, "Request");
  });
  requestIds.run(requestId, handle);
}
