import { once } from "node:events";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { saying } from "@/test/saying";
import { createHttp, type Exchange, type HttpOptions } from "./http";
import { serve } from "./testing/serve";

function client(options: Partial<HttpOptions> = {}) {
  const log: Exchange[] = [];
  const onExchange = (exchange: Exchange) => void log.push(exchange);
  const http = createHttp({ privateEndpoints: "loopback", timeoutMs: 30_000, onExchange, ...options });
  return { log, http, post: (url: string) => http({ purpose: "Rates", url, body: "<a/>" }) };
}

test("gives the reply whole, and logs it without its card", async () => {
  const text = "<a><n>Zoë</n><cc_number>4111111111111111</cc_number></a>";
  const { url } = await serve((response) =>
    response
      .writeHead(200, { "content-encoding": "gzip", "content-type": "text/xml; charset=iso-8859-1" })
      .end(gzipSync(Buffer.from(text, "latin1"))),
  );
  const { post, log } = client();
  expect(await post(url)).toMatchObject({ status: 200, text });
  expect(log).toEqual([
    {
      purpose: "Rates",
      method: "POST",
      url,
      request: "<a/>",
      status: 200,
      reply: "<a><n>Zoë</n><cc_number>************1111</cc_number></a>",
      error: null,
      durationMs: expect.any(Number),
    },
  ]);
});

test("keeps secrets out of the log, but not the reason for a failed sign-in", async () => {
  const { url } = await serve((response, _, body) =>
    String(body) === "right" ? response.end("token") : response.writeHead(401).end("no"),
  );
  const { http, log } = client();
  for (const body of ["right", "wrong"])
    await http({ purpose: "Sign-in", url, body, logAs: "***", secretReply: true });
  expect(log.map(({ request, reply }) => [request, reply])).toEqual([
    ["***", "(secret)"],
    ["***", "no"],
  ]);
});

test("reuses connections across clients", async () => {
  const ports = new Set<number | undefined>();
  const { url } = await serve((response, request) =>
    response.end(String(ports.add(request.socket.remotePort).size)),
  );
  for (let call = 0; call < 6; call++) await client().post(url);
  expect(ports.size).toBeLessThan(6);
});

test("a refused connection was never sent", async () => {
  const { url, server } = await serve(() => {});
  await once(server.close(), "close");
  const { post, log } = client();
  await expect(post(url)).rejects.toMatchObject({ kind: "retry", details: { neverSent: true } });
  expect(log).toMatchObject([{ status: null, error: saying("refused the connection") }]);
});

test("a name that is not found was never sent", async () => {
  const { post } = client({ resolve: async () => [] });
  await expect(post("http://gone.localhost/")).rejects.toMatchObject({
    message: "Could not reach gone.localhost: its name was not found.",
    details: { neverSent: true },
  });
});

test("a timeout, a reset and a stop may all land late", async () => {
  const late = { kind: "retry", details: { mayLandLate: true } };
  const stop = new AbortController();
  const { url } = await serve((response, request) => {
    if (request.url === "/reset") response.destroy();
    if (request.url === "/stop") stop.abort();
  });
  await expect(client({ timeoutMs: 50 }).post(url)).rejects.toMatchObject(late);
  await expect(client().post(`${url}/reset`)).rejects.toMatchObject(late);
  await expect(client({ signal: stop.signal }).post(`${url}/stop`)).rejects.toMatchObject(late);
});

test.each(["identity", "gzip"])("refuses too large a reply in %s", async (encoding) => {
  const body = Buffer.alloc(2 ** 21, "a");
  const { url } = await serve((response) =>
    response
      .writeHead(200, { "content-encoding": encoding })
      .end(encoding === "gzip" ? gzipSync(body) : body),
  );
  await expect(client({ maxReplyBytes: 2 ** 20 }).post(url)).rejects.toThrow("larger than 1 MB");
});

test("does not connect to an address or a DNS answer that the guard refuses", async () => {
  let connections = 0;
  const { url, port, server } = await serve((response) => response.end());
  server.on("connection", () => connections++);
  const { post } = client({
    privateEndpoints: "false",
    resolve: async () => [{ address: "127.0.0.1", family: 4 }],
  });
  for (const address of [url, `https://channel.example:${port}/`]) {
    await expect(post(address)).rejects.toMatchObject({
      kind: "unauthorized",
      message: expect.stringContaining("private address"),
      details: { neverSent: true },
    });
  }
  expect(connections).toBe(0);
});

test("a redirect is guarded, and takes neither body nor headers to another host", async () => {
  const other = await serve((response, request) =>
    response.end(request.headers.authorization ?? "anonymous"),
  );
  const { url } = await serve((response, request, body) => {
    const location = { "/near": "/here", "/far": other.url, "/refused": other.url.replace("//", "//a:b@") }[
      request.url ?? ""
    ];
    return location ? response.writeHead(307, { location }).end() : response.end(body);
  });
  const { http, post } = client();
  const get = (path: string) =>
    http({ purpose: "Feed", url: url + path, headers: { authorization: "secret" } });
  expect(await post(`${url}/near`)).toMatchObject({ status: 200, text: "<a/>" });
  expect(await post(`${url}/far`)).toMatchObject({ status: 307 });
  expect(await get("/far")).toMatchObject({ text: "anonymous" });
  await expect(get("/refused")).rejects.toThrow("user name or password");
});
