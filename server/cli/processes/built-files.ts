import { readdir, readFile } from "node:fs/promises";
import type { IncomingMessage, ServerResponse } from "node:http";
import { extname, join } from "node:path";
import { promisify } from "node:util";
import { gzip } from "node:zlib";

const TYPES: Record<string, string> = {
  ".js": "application/javascript; charset=UTF-8",
  ".css": "text/css; charset=UTF-8",
};
const TAKES_GZIP = /(^|,)\s*gzip\s*(,|$)/;

/**
 * Compresses the build's scripts and style sheets once, where Next.js would on every request.
 * The function that it gives says whether it has answered.
 */
export async function loadBuiltFiles(buildFolder: string) {
  const folder = join(buildFolder, "static/chunks");
  const files = new Map<string | undefined, { type: string; body: Buffer }>();
  for (const name of await readdir(folder)) {
    const type = TYPES[extname(name)];
    if (!type) continue;
    const body = await promisify(gzip)(await readFile(join(folder, name)));
    files.set(`/_next/static/chunks/${name}`, { type, body });
  }

  return ({ method, url, headers }: IncomingMessage, response: ServerResponse): boolean => {
    const file = files.get(url);
    if (!file || method !== "GET" || !TAKES_GZIP.test(headers["accept-encoding"] ?? "")) return false;
    response.writeHead(200, {
      "content-type": file.type,
      "content-encoding": "gzip",
      "content-length": file.body.length,
      // A file's name changes with its content.
      "cache-control": "public, max-age=31536000, immutable",
      vary: "Accept-Encoding",
    });
    response.end(file.body);
    return true;
  };
}
