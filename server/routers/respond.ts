import { getHTTPStatusCodeFromError } from "@trpc/server/http";
import type { Caller } from "@/server/access/caller";
import { identifyRequest, requireUser } from "@/server/access/session";
import type { Runtime } from "@/server/runtime";
import { presentError } from "./trpc";

/** Turns whatever `handle` throws into the JSON error that every route gives. */
export async function respond(runtime: Runtime, handle: () => Promise<Response>): Promise<Response> {
  try {
    return await handle();
  } catch (cause) {
    const error = presentError(runtime, cause);
    return Response.json(
      { message: error.message, code: error.code },
      { status: getHTTPStatusCodeFromError(error) },
    );
  }
}

/** For a route that needs a user, and whose body or answer is not JSON. */
export function respondToUser(
  runtime: Runtime,
  request: Request,
  handle: (caller: Caller) => Promise<Response>,
) {
  return respond(runtime, async () =>
    handle(requireUser(runtime, await identifyRequest(runtime, request.headers))),
  );
}
