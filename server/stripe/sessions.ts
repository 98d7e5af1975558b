import { z } from "zod";
import type { Minor } from "@/domain/money";
import { unlessRefused } from "@/server/channels/channel-failure";
import { fromStripe, toStripe } from "./amounts";
import { callStripe, type StripeLink } from "./call-stripe";

/** Stripe refuses a repeat that differs from the first request, so this is stored and not worked out again. */
export interface SessionRequest {
  orderId: string;
  connectionId: string;
  amount: Minor;
  currency: string;
  title: string;
  description: string;
  email: string | undefined;
  returnUrl: string;
  /** In seconds since 1970. */
  expiresAt: number;
}

/** A Checkout page, and what has come of it. */
export type Session = { id: string } & (
  | { state: "open"; url: string }
  | { state: "processing" | "unpaid" }
  | { state: "paid"; paymentIntent: string; amount: Minor; currency: string }
);

const paid = z.object({
  payment_intent: z.string(),
  amount_total: z.int(),
  currency: z.string().toUpperCase(),
});

function readSession(reply: unknown): Session {
  const { id, status, payment_status } = z
    .object({ id: z.string(), status: z.enum(["open", "complete", "expired"]), payment_status: z.string() })
    .parse(reply);
  if (payment_status === "paid") {
    const { payment_intent: paymentIntent, amount_total, currency } = paid.parse(reply);
    return { id, state: "paid", paymentIntent, amount: fromStripe(amount_total, currency), currency };
  }
  if (status !== "open") return { id, state: status === "complete" ? "processing" : "unpaid" };
  return { id, state: "open", ...z.object({ url: z.url({ protocol: /^https?$/ }) }).parse(reply) };
}

/** Gives the same session however often it is called, but as it was at first. */
export function createSession(link: StripeLink, request: SessionRequest): Promise<Session> {
  const { orderId, connectionId, amount, currency, title, description, returnUrl } = request;
  const price = {
    currency: currency.toLowerCase(),
    unit_amount: toStripe(amount, currency),
    product_data: { name: title, description },
  };
  return callStripe(link, "Open a payment", async ({ checkout }) =>
    readSession(
      await checkout.sessions.create(
        {
          mode: "payment",
          submit_type: "book",
          // Other methods can take days, and the room is held for minutes.
          allowed_payment_method_types: ["card"],
          // The guest pays the very amount that they were shown, in its currency.
          adaptive_pricing: { enabled: false },
          line_items: [{ quantity: 1, price_data: price }],
          client_reference_id: orderId,
          metadata: { roomwire_connection: connectionId },
          payment_intent_data: { description, metadata: { roomwire_order: orderId } },
          customer_email: request.email,
          success_url: `${returnUrl}?paid`,
          cancel_url: returnUrl,
          expires_at: request.expiresAt,
        },
        { idempotencyKey: `order-${orderId}` },
      ),
    ),
  );
}

export function getSession(link: StripeLink, id: string): Promise<Session> {
  return callStripe(link, "Read a payment", ({ checkout }) =>
    checkout.sessions.retrieve(id).then(readSession),
  );
}

/** Stripe refuses if the guest has paid meanwhile, so the session that this gives may be in any state. */
export async function endSession(link: StripeLink, id: string): Promise<Session> {
  const ended = callStripe(link, "End a payment", ({ checkout }) =>
    checkout.sessions.expire(id).then(readSession),
  );
  return (await unlessRefused(ended)) ?? getSession(link, id);
}
