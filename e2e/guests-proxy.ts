import { once } from "node:events";
import { createServer, request as forward } from "node:http";

/** The paths that docs/deploy.md says to expose. */
const FOR_GUESTS = /^\/(book|api\/book|photos|_next\/static|_next\/data\/[^/]+\/book)\//;

/** A proxy on loopback that passes on the guests' paths alone. It also serves `site.html`, as the hotel's own website. */
export async function startGuestsProxy(port: number, targetPort: number) {
  const site = { html: "" };
  const server = createServer((request, response) => {
    const { pathname } = new URL(request.url ?? "", "http://127.0.0.1");
    if (pathname === "/site") return response.writeHead(200, { "content-type": "text/html" }).end(site.html);
    if (!FOR_GUESTS.test(pathname)) return response.writeHead(404).end();
    const headers = { ...request.headers, "x-forwarded-for": request.socket.remoteAddress };
    const onward = {
      host: "127.0.0.1",
      port: targetPort,
      path: request.url,
      method: request.method,
      headers,
    };
    request
      .pipe(
        forward(onward, (answer) =>
          answer.pipe(response.writeHead(answer.statusCode ?? 502, answer.headers)),
        ),
      )
      .on("error", () => response.destroy());
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  return { site, stop: () => server.close().closeAllConnections() };
}
