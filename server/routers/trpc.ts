import { initTRPC, TRPCError } from "@trpc/server";
import type { OpenApiMeta, OpenApiMethod } from "trpc-to-openapi";
import { ZodError } from "zod";
import { faultsOfIssues } from "@/domain/issues";
import { msg, verbatim } from "@/domain/message";
import { Refusal, type RefusalKind, type SentFault, toSent } from "@/domain/refusal";
import { inEnglish } from "@/domain/render-message";
import { withAudit } from "@/server/access/audit";
import type { User } from "@/server/access/caller";
import { requireUser } from "@/server/access/session";
import { MustWait } from "@/server/must-wait";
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

const FAILED = msg("request.failed");

const causeOf = (error: unknown) => (error instanceof TRPCError ? (error.cause ?? error) : error);

function refusalOf(error: unknown): Refusal | undefined {
  const cause = causeOf(error);
  if (cause instanceof Refusal) return cause;
  // An output that fails its schema is our fault, and not the caller's.
  const isOurs = error instanceof TRPCError && error.code === "INTERNAL_SERVER_ERROR";
  return cause instanceof ZodError && !isOurs ? new Refusal(faultsOfIssues(cause)) : undefined;
}

/** Gives any error the code and the words that a caller may see, and logs those that are our fault. */
export function presentError({ log }: Runtime, error: unknown): TRPCError {
  const cause = refusalOf(error);
  if (cause) return new TRPCError({ code: CODES[cause.kind], message: cause.message, cause });
  if (error instanceof TRPCError && error.code !== "INTERNAL_SERVER_ERROR") return error;
  // Nobody is given this answer: the request is run again.
  if (causeOf(error) instanceof MustWait) return new TRPCError({ code: "CONFLICT" });
  log.error({ err: error }, "A request failed");
  return new TRPCError({ code: "INTERNAL_SERVER_ERROR", message: inEnglish(FAILED) });
}

/** What is wrong, as data beside the English message. tRPC's own errors, such as an unknown route, have only words. */
export function faultsOf(error: TRPCError): SentFault[] {
  const other = error.code === "INTERNAL_SERVER_ERROR" ? FAILED : verbatim(error.message);
  return (refusalOf(error)?.faults ?? [other]).map(toSent);
}

const t = initTRPC
  .context<Context>()
  .meta<OpenApiMeta>()
  .create({
    isDev: false,
    errorFormatter: ({ shape, error }) => ({ ...shape, faults: faultsOf(error) }),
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
