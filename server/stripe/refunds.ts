import { z } from "zod";
import type { RefundState } from "@/domain/direct/payment";
import type { Minor } from "@/domain/money";
import { fromStripe, toStripe } from "./amounts";
import { callStripe, type StripeLink } from "./call-stripe";

export interface StripeRefund {
  stripeId: string;
  /** Ours, if Roomwire asked for it. */
  id: string | undefined;
  amount: Minor;
  state: RefundState;
  error: string | null;
}

const STATES: Record<string, RefundState> = { succeeded: "succeeded", failed: "failed", canceled: "failed" };

const refundReply = z.object({
  id: z.string(),
  amount: z.int(),
  currency: z.string().toUpperCase(),
  status: z.string().nullish(),
  failure_reason: z.string().nullish(),
  metadata: z.record(z.string(), z.string()).nullish(),
});

function readRefund(reply: unknown): StripeRefund {
  const { id, amount, currency, status, failure_reason, metadata } = refundReply.parse(reply);
  const state = STATES[status ?? ""] ?? "pending";
  return {
    stripeId: id,
    id: metadata?.roomwire_refund,
    amount: fromStripe(amount, currency),
    state,
    error: state === "failed" ? (failure_reason ?? status ?? null) : null,
  };
}

/** All of a payment's, whoever made them. */
export function listRefunds(link: StripeLink, paymentIntent: string): Promise<StripeRefund[]> {
  return callStripe(link, "Read refunds", async ({ refunds }) => {
    const listed = refunds.list({ payment_intent: paymentIntent, limit: 100 });
    return (await listed.autoPagingToArray({ limit: 1000 })).map(readRefund);
  });
}

/** Stripe knows a repeat for a day only, so list the refunds first. */
export function createRefund(
  link: StripeLink,
  { paymentIntent, currency }: { paymentIntent: string; currency: string },
  { id, amount }: { id: string; amount: Minor },
): Promise<StripeRefund> {
  const refund = {
    payment_intent: paymentIntent,
    amount: toStripe(amount, currency),
    metadata: { roomwire_refund: id },
  };
  return callStripe(link, "Refund", ({ refunds }) =>
    refunds.create(refund, { idempotencyKey: `refund-${id}` }).then(readRefund),
  );
}
