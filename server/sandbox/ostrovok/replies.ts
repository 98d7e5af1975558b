import type { Reply } from "../core/channel";
import { jsonReply } from "../core/http";

export const errorReply = (status: number, error: unknown): Reply => jsonReply(status, { error });

/** Ten entries a page unless `limits` says otherwise, and all of them for 0. */
export function pageReply(name: string, items: unknown[], query: URLSearchParams): Reply {
  const limits = Number(query.get("limits") ?? 10);
  const page = Number(query.get("page") ?? 1);
  if (!(limits >= 0 && page >= 1)) return errorReply(400, "The paging is invalid.");
  const size = limits || Math.max(1, items.length);
  const num_pages = Math.max(1, Math.ceil(items.length / size));
  return jsonReply(200, { num_pages, page, limits, [name]: items.slice((page - 1) * size, page * size) });
}
