import { msg } from "@/domain/message";
import { addressOf } from "../address";
import { ChannelFailure, harmless } from "../channel-failure";
import type { HttpReply, HttpRequest } from "../contract/link";
import { Json } from "../json";
import { cite, failureOf } from "../reply-failure";
import { withToken } from "../token";
import { type ApaleoLink, NAME } from "./account";
import { signIn } from "./sign-in";

const DISTRIBUTION = "https://distribution.apaleo.com";
const CORE = "https://api.apaleo.com";

/** How the Core API answers an app that lacks a scope. */
const WITHHELD = [403, 404];

type Request = Omit<HttpRequest, "url" | "headers"> & { path: string };

async function send(link: ApaleoLink, host: string, { path, ...request }: Request): Promise<HttpReply> {
  const attempt = (token: string) =>
    link.http({
      ...request,
      url: addressOf(host + path, link),
      headers: {
        authorization: `Bearer ${token}`,
        accept: "application/json",
        ...(request.body && { "content-type": "application/json" }),
      },
    });
  // A 403 may only mean that the token is older than a scope that the app has since been given.
  return withToken(link, { signIn: () => signIn(link), send: attempt, stale: [401, 403] });
}

/** A 4xx about the content is thrown as "refused". Gives nothing where apaleo sent no body. */
function open(reply: HttpReply, link: ApaleoLink, { logReplyAs }: Request): Json {
  const { status, text } = reply;
  const json = Json.parse(text);
  if (status < 300 && (json.value !== undefined || text.trim() === "")) return json;

  const said = [
    ...json.list("messages").map((message) => message.text()),
    json.text("message"),
    json.text("title"),
  ];
  const words = cite(said.map((one) => one && (logReplyAs?.(one) ?? one)));
  if ([400, 409, 422].includes(status) || (status === 404 && !/<html/i.test(text)))
    throw new ChannelFailure("refused", words || msg("apaleo.answered", { status }));
  const failure = failureOf(reply, NAME, link.now(), words);
  if ([401, 403, 429].includes(status)) failure.details.neverSent = true;
  throw failure;
}

/** A call to the Distribution API. `proven` is false for an empty 200, which a proxy may have sent as well. */
export async function call(link: ApaleoLink, request: Request): Promise<{ json: Json; proven: boolean }> {
  const reply = await send(link, DISTRIBUTION, request);
  const json = open(reply, link, request);
  return { json, proven: reply.status !== 200 || json.value !== undefined };
}

/** apaleo answers 204 in place of an empty list. */
function listIn(reply: HttpReply, name: string, link: ApaleoLink, request: Request) {
  const json = open(reply, link, request);
  const list = json.isList ? json : json.at(name);
  if (!list.isList && reply.status !== 204) throw failureOf(reply, NAME, link.now());
  return { items: list.list(), count: Number(json.text("count") ?? 0) };
}

export function list(link: ApaleoLink, name: string, request: Request): Promise<Json[]> {
  return harmless(async () => listIn(await send(link, DISTRIBUTION, request), name, link, request).items);
}

/** A list from the Core API that has no pages. Null if apaleo withholds it. */
export function listOnce(link: ApaleoLink, name: string, request: Request): Promise<Json[] | null> {
  return harmless(async () => {
    const reply = await send(link, CORE, request);
    return WITHHELD.includes(reply.status) ? null : listIn(reply, name, link, request).items;
  });
}

const MAX_PAGES = 200;

/** A whole list from the Core API. Null if the app lacks its scope, which must not pause the connection. */
export function listCore(link: ApaleoLink, name: string, request: Request): Promise<Json[] | null> {
  return harmless(async () => {
    const all: Json[] = [];
    for (let page = 1; page <= MAX_PAGES; page++) {
      const reply = await send(link, CORE, {
        ...request,
        path: `${request.path}&pageNumber=${page}&pageSize=200`,
      });
      if (WITHHELD.includes(reply.status)) return null;
      const { items, count } = listIn(reply, name, link, request);
      all.push(...items);
      if (items.length === 0 || all.length >= count) return all;
    }
    throw new ChannelFailure("refused", msg("call.tooManyPages", { channel: NAME, most: MAX_PAGES }));
  });
}
