"use client";

import { MutationCache, QueryCache, QueryClient, QueryClientProvider } from "@tanstack/react-query";
import {
  createTRPCClient,
  httpBatchLink,
  httpSubscriptionLink,
  isTRPCClientError,
  splitLink,
} from "@trpc/client";
import { createTRPCContext } from "@trpc/tanstack-react-query";
import { type ReactNode, useState } from "react";
import { type Message, msg, sentences, verbatim } from "@/domain/message";
import { inPlace, Refusal, type SentFault, toSent } from "@/domain/refusal";
import type { AppRouter } from "@/server/routers/app-router";
import { goToSignIn } from "./paths";
import { writeLinks } from "./write-link";

const { TRPCProvider, useTRPC, useTRPCClient } = createTRPCContext<AppRouter>();

export { useTRPC, useTRPCClient };

const url = "/api/trpc";

/** The HTTP status of a failed call; undefined when no answer came. */
export function statusOf(error: unknown): number | undefined {
  return isTRPCClientError<AppRouter>(error) ? error.data?.httpStatus : undefined;
}

/** What is wrong, whether the server or the page itself refused. */
export function faultsOf(error: unknown): SentFault[] {
  return sentFaultsOf(error).map(({ path, ...fault }) => ({ params: {}, ...inPlace(fault), path }));
}

function sentFaultsOf(error: unknown): SentFault[] {
  if (error instanceof Refusal) return error.faults.map(toSent);
  if (isTRPCClientError<AppRouter>(error)) return error.shape?.faults ?? [toSent(msg("request.unreachable"))];
  return [toSent(verbatim(error instanceof Error ? error.message : String(error)))];
}

/** All of an error's faults, for a place that has no fields to put them beside. */
export function messageOf(error: unknown): Message {
  return sentences(faultsOf(error));
}

export function leaveIfSignedOut(error: unknown): void {
  if (statusOf(error) === 401) goToSignIn();
}

function createClients() {
  return {
    queryClient: new QueryClient({
      queryCache: new QueryCache({ onError: leaveIfSignedOut }),
      mutationCache: new MutationCache({ onError: leaveIfSignedOut }),
      defaultOptions: {
        // A self-hosted Roomwire may be reachable while the browser believes itself offline.
        mutations: { networkMode: "always" },
        queries: {
          networkMode: "always",
          // The property's event stream says when to read again.
          refetchOnWindowFocus: false,
          retry: (failures, error) => failures < 2 && (statusOf(error) ?? 500) >= 500,
        },
      },
    }),
    trpcClient: createTRPCClient<AppRouter>({
      links: [
        splitLink({
          condition: ({ type }) => type === "subscription",
          true: httpSubscriptionLink({ url }),
          false: splitLink({
            condition: ({ type }) => type === "mutation",
            true: writeLinks(url),
            false: splitLink({
              // For a read that may be slow, such as one from a channel: `trpc: { context: { alone: true } }`.
              condition: ({ context }) => context.alone === true,
              true: httpBatchLink({ url, maxItems: 1 }),
              // Within what every proxy takes.
              false: httpBatchLink({ url, maxURLLength: 2000 }),
            }),
          }),
        }),
      ],
    }),
  };
}

export function TrpcProvider({ children }: { children: ReactNode }) {
  const [clients] = useState(createClients);
  return (
    <QueryClientProvider client={clients.queryClient}>
      <TRPCProvider {...clients}>{children}</TRPCProvider>
    </QueryClientProvider>
  );
}
