import { readBody } from "@/server/read-body";
import type { Runtime } from "@/server/runtime";
import { addressOf } from "./address";

const MAX_BYTES = 10_000;

/** next-auth reads a body of any size, so it is given one that has been read within a limit. */
export async function limitSignIn({ pace }: Runtime, request: Request) {
  const { method, headers } = request;
  pace(addressOf(headers));
  return { method, headers, body: method === "POST" ? await readBody(request, MAX_BYTES) : undefined };
}
