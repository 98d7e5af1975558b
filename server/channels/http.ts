import { promisify } from "node:util";
import { brotliDecompress, gzip, unzip } from "node:zlib";
import type { Dispatcher } from "undici";
import { type Message, msg, type Words } from "@/domain/message";
import { Refusal } from "@/domain/refusal";
import { agentFor, NotConnected } from "./agents";
import { removeCards } from "./cards";
import { ChannelFailure } from "./channel-failure";
import type { HttpReply, HttpRequest } from "./contract/link";
import type { Purpose } from "./contract/purpose";
import { checkEndpoint, type PrivateEndpoints, type Resolver } from "./endpoint-guard";
import { decodeText } from "./xml/decode";

/** One request and its reply, as text that is fit for the log. */
export interface Exchange {
  purpose: Purpose;
  method: string;
  url: string;
  request: string;
  /** Null when no reply came, and `error` says why. */
  status: number | null;
  reply: string;
  error: Words | null;
  durationMs: number;
}

export interface HttpOptions {
  privateEndpoints: PrivateEndpoints;
  /** For the whole call: connecting, redirects and reading the reply. */
  timeoutMs: number;
  signal?: AbortSignal;
  /** Awaited before the call returns. If it throws, so does the call. */
  onExchange(exchange: Exchange): Promise<void> | void;
  /** Counts both before and after decompression. */
  maxReplyBytes?: number;
  resolve?: Resolver;
  /** Does what takes long on a long text, somewhere that holds nobody up. Without it, that is done in place. */
  reader?: { removeCards(text: string): Promise<string>; parseXml(text: string): Promise<HttpReply["xml"]> };
}

const MAX_REPLY_BYTES = 20 * 2 ** 20;
const MAX_REDIRECTS = 5;
const DECOMPRESSORS = new Map([
  ["gzip", promisify(unzip)],
  ["deflate", promisify(unzip)],
  ["br", promisify(brotliDecompress)],
]);

const codeOf = (error: unknown) => (error instanceof Error && "code" in error ? String(error.code) : "");

async function readReply(response: Dispatcher.ResponseData, limit: number): Promise<HttpReply> {
  const tooLarge = () => new ChannelFailure("retry", msg("call.replyTooLarge", { most: limit / 2 ** 20 }));
  const headers = new Headers();
  for (const [name, values] of Object.entries(response.headers)) {
    for (const value of [values ?? []].flat()) headers.append(name, value.replace(/[^ -~]/g, encodeURI));
  }

  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of response.body) {
    size += chunk.length;
    if (size > limit) throw tooLarge();
    chunks.push(chunk);
  }

  let bytes: Buffer = Buffer.concat(chunks);
  const decompress = DECOMPRESSORS.get(headers.get("content-encoding")?.toLowerCase() ?? "");
  if (decompress && size > 0) {
    bytes = await decompress(bytes, { maxOutputLength: limit }).catch((error) => {
      if (codeOf(error) === "ERR_BUFFER_TOO_LARGE") throw tooLarge();
      throw new ChannelFailure("retry", msg("call.damagedReply"));
    });
  }
  return { status: response.statusCode, headers, text: decodeText(bytes, headers.get("content-type")) };
}

/** A body may hold credentials, so it follows a redirect only unchanged and to the same host. */
function redirectOf(reply: HttpReply, from: URL, method: string): URL | null {
  const location = reply.headers.get("location");
  if (![301, 302, 303, 307, 308].includes(reply.status) || !location) return null;
  if (!URL.canParse(location, from.href)) return null;
  const to = new URL(location, from);
  return method === "GET" || (reply.status >= 307 && to.origin === from.origin) ? to : null;
}

async function perform(
  request: HttpRequest,
  method: Dispatcher.HttpMethod,
  options: HttpOptions,
  signal: AbortSignal,
) {
  checkEndpoint(request.url, options.privateEndpoints);
  const start = new URL(request.url);
  const body = request.gzip && request.body ? await promisify(gzip)(request.body) : request.body;
  let url = start;
  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    const response = await agentFor(options.privateEndpoints, options.resolve).request({
      origin: url.origin,
      path: url.pathname + url.search,
      method,
      headers: {
        "user-agent": "Roomwire",
        "accept-encoding": "gzip",
        ...(request.gzip && { "content-encoding": "gzip" }),
        ...(url.origin === start.origin && request.headers),
      },
      body,
      signal,
    });
    const reply = await readReply(response, options.maxReplyBytes ?? MAX_REPLY_BYTES);
    const next = redirectOf(reply, url, method);
    if (!next) return reply;
    checkEndpoint(next.href, options.privateEndpoints);
    url = next;
  }
  throw new ChannelFailure("retry", msg("call.redirects", { host: start.host }));
}

function whyNotConnected(cause: unknown): Words {
  const code = codeOf(cause);
  if (code === "ECONNREFUSED") return msg("call.refused");
  if (code === "ENOTFOUND" || code === "EAI_AGAIN") return msg("call.unknownName");
  if (/TIME_?D?OUT/.test(code)) return msg("call.noPickUp");
  if (/CERT|SIGNATURE/.test(code)) return msg("call.badCertificate", { code });
  return code || msg("call.failed");
}

function explain(error: unknown, url: string): ChannelFailure {
  if (error instanceof ChannelFailure) return error;
  const cause = error instanceof NotConnected ? error.cause : error;
  if (cause instanceof Refusal) return new ChannelFailure("unauthorized", cause.said, { neverSent: true });

  const { host } = new URL(url);
  if (error instanceof NotConnected) {
    return new ChannelFailure("retry", msg("call.unreachable", { host, why: whyNotConnected(cause) }), {
      neverSent: true,
    });
  }
  if (codeOf(error) === "UND_ERR_INVALID_ARG") {
    const message = msg("call.badCharacter");
    return new ChannelFailure("unauthorized", message, { neverSent: true });
  }
  return new ChannelFailure("retry", msg("call.broke", { host }), {
    mayLandLate: true,
  });
}

/** Races the work, because undici heeds a signal only once it has connected. */
async function withDeadline<T>(
  { timeoutMs, signal }: HttpOptions,
  work: (signal: AbortSignal) => Promise<T>,
) {
  const stopped = msg("call.stopped");
  if (signal?.aborted) throw new ChannelFailure("retry", stopped, { neverSent: true });

  const controller = new AbortController();
  const abandoned = new Promise<never>((_, reject) => {
    controller.signal.addEventListener("abort", () => reject(controller.signal.reason));
  });
  const abandon = (why: Message) => controller.abort(new ChannelFailure("retry", why, { mayLandLate: true }));
  const stop = () => abandon(stopped);
  const timer = setTimeout(abandon, timeoutMs, msg("call.timedOut", { seconds: timeoutMs / 1000 }));
  signal?.addEventListener("abort", stop);
  try {
    return await Promise.race([abandoned, work(controller.signal)]);
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener("abort", stop);
  }
}

/** Makes a connector's `Link.http`: guarded, limited in time and size, and logged. */
export function createHttp(options: HttpOptions): (request: HttpRequest) => Promise<HttpReply> {
  return async (request) => {
    const method = request.method ?? (request.body === undefined ? "GET" : "POST");
    const started = performance.now();
    const log = (outcome: Pick<Exchange, "status" | "reply" | "error">) =>
      options.onExchange({
        purpose: request.purpose,
        method,
        url: (request.logUrlAs ?? request.url).replace(/\/\/[^/]*@/, "//"),
        request: removeCards(request.logAs ?? request.body ?? ""),
        durationMs: Math.round(performance.now() - started),
        ...outcome,
      });

    let reply: HttpReply;
    try {
      const { timeoutMs = options.timeoutMs } = request;
      const stop = request.uninterruptible ? undefined : options.signal;
      reply = await withDeadline({ ...options, timeoutMs, signal: stop }, (signal) =>
        perform(request, method, options, signal),
      );
    } catch (error) {
      const failure = explain(error, request.url);
      await log({ status: null, reply: "", error: failure.said });
      throw failure;
    }
    const secret = request.secretReply && reply.status < 300;
    const { reader } = options;
    const clean = reader?.removeCards ?? removeCards;
    const logged = secret ? "(secret)" : await clean(request.logReplyAs?.(reply.text) ?? reply.text);
    await log({ status: reply.status, reply: logged, error: null });
    const xml = await reader?.parseXml(reply.text);
    return xml ? { ...reply, xml } : reply;
  };
}
