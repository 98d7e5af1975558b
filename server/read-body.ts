import { msg } from "@/domain/message";
import { Refusal } from "@/domain/refusal";

/** The most that a signed-in caller may send. */
export const MAX_REQUEST_BYTES = 30 * 2 ** 20;

/** Reads a request's body, and stops as soon as it passes the limit, also after decompression. */
export async function readBody(request: Request, maxBytes: number): Promise<Uint8Array<ArrayBuffer>> {
  const limit = maxBytes < 2 ** 20 ? `${maxBytes / 1000} kB` : `${maxBytes / 2 ** 20} MB`;
  const tooLarge = () => new Refusal(msg("request.tooLarge", { limit }), "too-large");
  if (Number(request.headers.get("content-length")) > maxBytes) throw tooLarge();

  const gzipped = request.headers.get("content-encoding")?.toLowerCase() === "gzip";
  const reader = (
    gzipped ? request.body?.pipeThrough(new DecompressionStream("gzip")) : request.body
  )?.getReader();
  const chunks: Uint8Array[] = [];
  let size = 0;
  while (reader) {
    const { done, value } = await reader.read().catch(() => {
      throw new Refusal(gzipped ? msg("request.notGzip") : msg("request.brokeOff"));
    });
    if (done) break;
    size += value.length;
    if (size > maxBytes) throw tooLarge();
    chunks.push(value);
  }
  return new Uint8Array(Buffer.concat(chunks));
}
