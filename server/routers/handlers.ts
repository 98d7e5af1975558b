import { getTRPCErrorShape, type TRPCError } from "@trpc/server";
import { fetchRequestHandler } from "@trpc/server/adapters/fetch";
import { createOpenApiFetchHandler } from "trpc-to-openapi";
import { msg } from "@/domain/message";
import { jsonNestsTooDeep, MAX_DEPTH } from "@/domain/nesting";
import { uploadIdInput } from "@/domain/progress";
import { Refusal } from "@/domain/refusal";
import { UPLOAD_HEADER } from "@/domain/upload-header";
import { addressOf } from "@/server/access/address";
import { identifyRequest } from "@/server/access/session";
import { writeOnce } from "@/server/apps/write-once";
import { MAX_REQUEST_BYTES, readBody } from "@/server/read-body";
import type { Runtime } from "@/server/runtime";
import { browserLanguage } from "@/server/wording";
import { appRouter } from "./app-router";
import { queryOf } from "./file-transfer";
import { respond, respondToUser } from "./respond";
import { WRITE_GUARDS } from "./write-guards";

const MAX_ANONYMOUS_BYTES = 2 ** 20;
const PACKET_BYTES = 1400;

/** tRPC's client takes a refusal in any other form for a broken connection, and says nothing of its cause. */
function inTrpcForm(error: TRPCError) {
  const call = { type: "unknown", path: undefined, input: undefined, ctx: undefined } as const;
  return { error: getTRPCErrorShape({ config: appRouter._def._config, error, ...call }) };
}

export function handleTrpc(runtime: Runtime, request: Request): Promise<Response> {
  return respond(runtime, () => callTrpc(runtime, request), inTrpcForm);
}

async function callTrpc(runtime: Runtime, request: Request): Promise<Response> {
  const user = await identifyRequest(runtime, request.headers);
  runtime.pace(user?.id ?? addressOf(request.headers));
  const { url, method, headers, signal } = request;
  const body =
    method === "POST" ? await readText(request, user ? MAX_REQUEST_BYTES : MAX_ANONYMOUS_BYTES) : undefined;
  const req = new Request(url, { method, headers, signal, body });
  const upload = uploadIdInput.safeParse(headers.get(UPLOAD_HEADER)).data;
  const report = user && upload ? runtime.uploads.reporter(user.id, upload) : undefined;
  const handle = (runtime: Runtime, req: Request) =>
    fetchRequestHandler({
      endpoint: "/api/trpc",
      req,
      router: appRouter,
      createContext: () => ({
        runtime: { ...runtime, report, browserLanguage: browserLanguage(headers) },
        user,
        address: addressOf(headers),
      }),
    });
  const key = headers.get("idempotency-key");
  const path = new URL(url).pathname.replace("/api/trpc/", "");
  const isKeyed = user && key !== null && method === "POST" && WRITE_GUARDS[path]?.includes("key");
  return isKeyed ? writeOnce({ ...runtime, user }, req, key, handle) : handle(runtime, req);
}

export function handleRest(runtime: Runtime, request: Request): Promise<Response> {
  return respondToUser(runtime, request, async ({ user, ...runtime }, request) => {
    const { url, method } = request;
    const body = ["POST", "PUT", "PATCH"].includes(method) ? await readJson(request) : undefined;
    const req = new Request(url, { method, headers: { "content-type": "application/json" }, body });
    const response = await createOpenApiFetchHandler({
      endpoint: "/api/v1",
      req,
      router: appRouter,
      createContext: () => ({ runtime, user }),
    });
    return plainIfShort(response);
  });
}

/** Next.js compresses even an answer that fits one packet, which is then a tenth of the request's work. */
async function plainIfShort(response: Response): Promise<Response> {
  const body = await response.arrayBuffer();
  const headers = new Headers(response.headers);
  if (body.byteLength <= PACKET_BYTES) headers.append("cache-control", "no-transform");
  return new Response(body, { status: response.status, headers });
}

async function readText(request: Request, maxBytes: number): Promise<string> {
  const text = new TextDecoder().decode(await readBody(request, maxBytes));
  if (jsonNestsTooDeep(text)) throw new Refusal(msg("request.tooDeep", { most: MAX_DEPTH }));
  return text;
}

/** The adapter insists on a body and its content type, which `curl -X POST …/undo` has no reason to send. */
async function readJson(request: Request): Promise<string> {
  const text = (await readText(request, MAX_REQUEST_BYTES)).trim() || "{}";
  let body: unknown;
  try {
    body = JSON.parse(text);
  } catch (error) {
    throw new Refusal(msg("request.notJson", { cause: error instanceof Error ? error.message : "" }));
  }
  if (!text.startsWith("{")) throw new Refusal(msg("request.notObject"));
  // Were it dropped, "?dryRun=true" would write for real.
  const query = queryOf(request);
  return Object.keys(query).length ? JSON.stringify(Object.assign(query, body)) : text;
}
