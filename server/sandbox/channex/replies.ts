import type { Reply } from "../core/channel";
import { jsonReply } from "../core/http";

const ERRORS = {
  400: ["bad_request", "Bad Request"],
  401: ["unauthorized", "Unauthorized"],
  403: ["forbidden", "Forbidden"],
  404: ["resource_not_found", "Resource Not Found"],
  429: ["http_too_many_requests", "Too Many Requests"],
};

export function errorReply(status: keyof typeof ERRORS, ...details: string[]): Reply {
  const [code, title] = ERRORS[status];
  return jsonReply(status, { errors: { code, title, ...(details.length > 0 && { details }) } });
}

/** Ten entries unless more are asked for, and a hundred at most. */
export function pageReply(items: unknown[], query: URLSearchParams): Reply {
  const page = Number(query.get("pagination[page]") ?? 1);
  const limit = Number(query.get("pagination[limit]") ?? 10);
  if (!(page >= 1 && limit >= 1 && limit <= 100)) return errorReply(400, "pagination is invalid");
  const data = items.slice((page - 1) * limit, page * limit);
  return jsonReply(200, { data, meta: { page, limit, total: items.length } });
}
