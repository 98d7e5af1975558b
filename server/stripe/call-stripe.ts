import type Stripe from "stripe";
import { ZodError } from "zod";
import { msg } from "@/domain/message";
import { addressOf } from "@/server/channels/address";
import { ChannelFailure } from "@/server/channels/channel-failure";
import type { HttpReply, HttpRequest } from "@/server/channels/contract/link";
import type { Purpose } from "@/server/channels/contract/purpose";

export interface StripeAccount {
  secretKey: string;
  /** Replaces Stripe's own host. */
  endpoint: string | null;
}

export interface StripeLink {
  /** Tried in order, until one is let in and knows the payment. */
  accounts: StripeAccount[];
  http(request: HttpRequest): Promise<HttpReply>;
}

/** The package is large, and most hotels never need it. */
export const loadStripe = async () => (await import("stripe")).default;

/** Sends the package's requests through our own client, which guards the address and keeps the log. */
function fetchThrough({ http }: StripeLink, account: StripeAccount, purpose: Purpose): typeof fetch {
  return async (url, init) => {
    const { status, text } = await http({
      purpose,
      url: addressOf(String(url), account),
      method: init?.method === "POST" ? "POST" : "GET",
      headers: Object.fromEntries(new Headers(init?.headers)),
      ...(init?.body && { body: String(init.body) }),
      // Both hold the guest's address and their secret link.
      logAs: "",
      secretReply: true,
    });
    return new Response(text, { status });
  };
}

function failureOf({ errors }: typeof Stripe, error: unknown, { secretKey }: StripeAccount): unknown {
  if (error instanceof ZodError) return new ChannelFailure("retry", msg("payment.unreadable"));
  if (!(error instanceof errors.StripeError)) return error;
  if (error.detail instanceof ChannelFailure) return error.detail;
  const { statusCode = 500 } = error;
  const words = error.message.replaceAll(secretKey, "(secret)");
  // Another account's key is let in, but is told that the payment does not exist.
  if ([401, 403, 404].includes(statusCode) || error.code === "resource_missing")
    return new ChannelFailure("unauthorized", words);
  return new ChannelFailure([400, 402].includes(statusCode) ? "refused" : "retry", words);
}

/** Throws a `ChannelFailure` unless Stripe has done the `work`. Trying again is up to the caller. */
export async function callStripe<T>(
  link: StripeLink,
  purpose: Purpose,
  work: (stripe: Stripe) => Promise<T>,
): Promise<T> {
  const Client = await loadStripe();
  let failure: unknown = new ChannelFailure("unauthorized", msg("payment.noKey"));
  for (const account of link.accounts) {
    const httpClient = Client.createFetchHttpClient(fetchThrough(link, account, purpose));
    try {
      return await work(
        new Client(account.secretKey, { httpClient, maxNetworkRetries: 0, telemetry: false }),
      );
    } catch (error) {
      failure = failureOf(Client, error, account);
      if (!(failure instanceof ChannelFailure && failure.kind === "unauthorized")) break;
    }
  }
  throw failure;
}
