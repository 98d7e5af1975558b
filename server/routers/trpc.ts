import { initTRPC, TRPCError } from "@trpc/server";
import type { OpenApiMeta, OpenApiMethod } from "trpc-to-openapi";
import { ZodError } from "zod";
import { describeIssues } from "@/domain/input";
import { Refusal, type RefusalKind } from "@/domain/refusal";
import type { User } from "@/server/access/caller";
import { requireUser } from "@/server/access/session";
import { withAudit } from "@/server/audit/record";
import type { Runtime } from "@/server/runtime";
import { operationAt } from "./operations";

interface Context {
  runtime: Runtime;
  user: User | null;
  /** The caller's network address, where it is known. */
  address?: string;
}

const CODES = {
  invalid: "BAD_REQUEST",
  "signed-out": "UNAUTHORIZED",
  forbidden: "FORBIDDEN",
  "not-found": "NOT_FOUND",
  conflict: "CONFLICT",
  "too-large": "PAYLOAD_TOO_LARGE",
  "too-many": "TOO_MANY_REQUESTS",
} as const satisfies Record<RefusalKind, TRPCError["code"]>;

/** Gives any error the code and the words that a caller may see, and logs those that are our fault. */
export function presentError({ log }: Runtime, error: unknown): TRPCError {
  const cause = error instanceof TRPCError ? (error.cause ?? error) : error;
  if (cause instanceof Refusal) return new TRPCError({ code: CODES[cause.kind], message: cause.message });
  if (error instanceof TRPCError && error.code !== "INTERNAL_SERVER_ERROR" && !(cause instanceof ZodError))
    return error;
  if (cause instanceof ZodError && !(error instanceof TRPCError && error.code === "INTERNAL_SERVER_ERROR")) {
    return new TRPCError({ code: "BAD_REQUEST", message: describeIssues(cause) });
  }
  log.error({ err: error }, "A request failed");
  return new TRPCError({
    code: "INTERNAL_SERVER_ERROR",
    message: "Roomwire could not do this. Its log has the details.",
  });
}

const t = initTRPC
  .context<Context>()
  .meta<OpenApiMeta>()
  .create({
    isDev: false,
    sse: { ping: { enabled: true, intervalMs: 10_000 }, client: { reconnectAfterInactivityMs: 25_000 } },
  });

export const router = t.router;

export const publicProcedure = t.procedure.use(async ({ ctx, next }) => {
  const result = await next();
  if (!result.ok) throw presentError(ctx.runtime, result.error);
  return result;
});

/** Needs a user. What that user may do is for each use case to check. An audited one commits with its entry. */
export const procedure = publicProcedure.use(async ({ ctx, path, getRawInput, next }) => {
  const caller = requireUser(ctx.runtime, ctx.user);
  const { does, audited } = operationAt(path);
  if (!audited) return next({ ctx: { caller } });
  return withAudit(caller, does, await getRawInput(), async (inTransaction) => {
    const result = await next({ ctx: { caller: inTransaction } });
    if (!result.ok) throw result.error;
    return result;
  }).catch((error) => {
    throw presentError(ctx.runtime, error);
  });
});

/** A procedure that is also a route under /api/v1. */
export function rest(method: OpenApiMethod, path: `/${string}`) {
  return procedure.meta({ openapi: { method, path, protect: true } });
}

/** A procedure that is also a route under /api/v1/properties/{property}. */
export function restInProperty(method: OpenApiMethod, path: "" | `/${string}`) {
  return rest(method, `/properties/{property}${path}`);
}
