import { z } from "zod";
import { loadStripe } from "./call-stripe";

/** Those that a hotel has Stripe send. Each only says which payment to read again. */
export const STRIPE_EVENTS = [
  "checkout.session.completed",
  "checkout.session.expired",
  "checkout.session.async_payment_succeeded",
  "refund.created",
  "refund.updated",
  "refund.failed",
];

const TOLERANCE_SECONDS = 300;

const subject = z.object({
  id: z.string().optional(),
  object: z.string(),
  client_reference_id: z.uuid().nullish().catch(null),
  payment_intent: z.string().nullish().catch(null),
  payment_status: z.string().nullish(),
  metadata: z.object({ roomwire_connection: z.string().optional() }).nullish(),
});

/** What a webhook is about. Null unless it is signed with the secret, and recently. */
export async function readEvent(body: Uint8Array, signature: string, secret: string, now: Date) {
  const { webhooks } = await loadStripe();
  const event = await webhooks
    .constructEventAsync(Buffer.from(body), signature, secret, TOLERANCE_SECONDS, undefined, now.getTime())
    .catch(() => null);
  const about = z.object({ data: z.object({ object: subject }) }).safeParse(event).data?.data.object;
  if (!about) return null;
  const isSession = about.object === "checkout.session";
  return {
    sessionId: (isSession && about.id) || null,
    orderId: (isSession && about.client_reference_id) || null,
    connectionId: about.metadata?.roomwire_connection ?? null,
    paymentIntent: about.payment_intent ?? null,
    isPaid: about.payment_status === "paid",
  };
}
