import { createTRPCClient, httpLink, isTRPCClientError } from "@trpc/client";
import type { GuestPages, GuestRouter } from "@/server/routers/guest-router";

export const api = createTRPCClient<GuestRouter>({ links: [httpLink({ url: "/api/book" })] });

export type Views = GuestPages;
export type Hotel = Views["search"]["hotel"];

/** What the server said, in the guest's language. Null where no answer came. */
export function refusalOf(error: unknown): { message: string; field?: string | undefined } | null {
  return isTRPCClientError<GuestRouter>(error) && error.shape ? error.shape : null;
}
