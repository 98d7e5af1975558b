import { z } from "zod";
import { msg } from "@/domain/message";
import { Refusal } from "@/domain/refusal";
import { readBody } from "@/server/read-body";
import { MAX_FILE_BYTES } from "@/server/tables/table";
import type { TableFile } from "@/server/tables/write-table";

/** A file inside a procedure's JSON input. */
export const base64File = z.string().transform((text): Uint8Array => Buffer.from(text, "base64"));

/** The request's body, or the one file in it when it is a multipart form. */
export async function readUpload(request: Request): Promise<Uint8Array> {
  return (await readUploadWith(request, [])).file;
}

/** As `readUpload`, for a route whose form may also hold these fields, as text or as files. */
export async function readUploadWith(request: Request, names: string[]) {
  const fields: Record<string, string> = {};
  const body = await readBody(request, MAX_FILE_BYTES);
  const type = request.headers.get("content-type") ?? "";
  if (!/^multipart\/form-data/i.test(type)) return { file: body, fields };

  const form = await new Response(body, { headers: { "content-type": type } }).formData().catch(() => null);
  for (const name of names) {
    const part = form?.get(name) ?? null;
    if (part !== null) fields[name] = typeof part === "string" ? part : await part.text();
    form?.delete(name);
  }
  const [file, another] = [...(form?.values() ?? [])].filter((part) => typeof part !== "string");
  if (!file || another) throw new Refusal(msg("request.oneFile"));
  // A dropped "dryRun" would write for real.
  if ([...(form?.keys() ?? [])].length > 1) throw new Refusal(msg("request.optionsInQuery"));
  return { file: new Uint8Array(await file.arrayBuffer()), fields };
}

export function queryOf(request: Request): Record<string, string> {
  return Object.fromEntries(new URL(request.url).searchParams);
}

export function download({ name, contentType, bytes }: TableFile): Response {
  const plainName = name.replace(/[^\w.-]/g, "_");
  return new Response(bytes, {
    headers: {
      "content-type": contentType,
      "content-disposition": `attachment; filename="${plainName}"; filename*=UTF-8''${encodeURIComponent(name)}`,
      "cache-control": "no-store",
    },
  });
}

/** For a picture whose address changes whenever it does. */
export function lastingPicture(bytes: Uint8Array, contentType: string): Response {
  return new Response(new Uint8Array(bytes), {
    headers: {
      "content-type": contentType,
      "content-length": String(bytes.length),
      "cache-control": "public, max-age=31536000, immutable",
    },
  });
}
