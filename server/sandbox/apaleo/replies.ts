import type { z } from "zod";
import type { ChannelRequest, Reply } from "../core/channel";
import { jsonReply, mediaType } from "../core/http";

export const CHANNEL = "apaleo";
export const NO_CONTENT: Reply = { status: 204, body: "" };

export const errorReply = (status: number, ...messages: string[]) => jsonReply(status, { messages });

/** apaleo answers 204 in place of an empty list. */
export const listReply = (name: string, items: unknown[]) =>
  items.length > 0 ? jsonReply(200, { [name]: items, count: items.length }) : NO_CONTENT;

/** Answers with `use`, unless the body is not JSON of this shape. */
export function withBody<T>(
  { headers, body }: ChannelRequest,
  schema: z.ZodType<T>,
  use: (body: T) => Reply,
): Reply {
  if (mediaType(headers["content-type"]) !== "application/json")
    return errorReply(415, "Send application/json.");
  let json: unknown;
  try {
    json = JSON.parse(body);
  } catch {
    return errorReply(400, "The body is not valid JSON.");
  }
  const { data, error } = schema.safeParse(json);
  return error
    ? errorReply(422, ...error.issues.map(({ path, message }) => `${path.join(".")}: ${message}`))
    : use(data);
}
