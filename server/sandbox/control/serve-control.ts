import type { z } from "zod";
import type { ChannelRequest, Reply } from "../core/channel";
import { jsonReply, mediaType } from "../core/http";
import { Refusal } from "../core/refusal";
import type { ControlCalls } from "./calls";
import { type ControlCall, controlInputs, type ParsedInput } from "./inputs";

const schemas: { [Call in ControlCall]: z.ZodType<ParsedInput<Call>> } = controlInputs;

const isCall = (name: string): name is ControlCall => Object.hasOwn(schemas, name);

export async function serveControl(calls: ControlCalls, request: ChannelRequest): Promise<Reply> {
  try {
    const name = request.path.slice(1);
    if (!isCall(name)) throw new Refusal(`The sandbox has no control call "${name}".`, 404);
    return jsonReply(200, await run(calls, name, readJson(request)));
  } catch (error) {
    if (error instanceof Refusal) return jsonReply(error.status, { message: error.message });
    throw error;
  }
}

function readJson({ method, headers, body }: ChannelRequest): unknown {
  // A browser will not send this content type across origins unasked, so no web page can drive the sandbox.
  if (method !== "POST" || mediaType(headers["content-type"]) !== "application/json") {
    throw new Refusal("Control calls are POSTed as application/json.");
  }
  try {
    return JSON.parse(body);
  } catch {
    throw new Refusal("The body is not valid JSON.");
  }
}

function run<Call extends ControlCall>(calls: ControlCalls, name: Call, input: unknown) {
  const parsed = schemas[name].safeParse(input);
  if (parsed.success) return calls[name](parsed.data);
  const causes = parsed.error.issues.map(({ path, message }) => `${path.join(".") || "body"}: ${message}`);
  throw new Refusal(causes.join("; "));
}
