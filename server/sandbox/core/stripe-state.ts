import { z } from "zod";

const metadata = z.record(z.string(), z.string());

const sessionSchema = z.object({
  id: z.string(),
  created: z.int(),
  expires_at: z.int(),
  status: z.enum(["open", "complete", "expired"]),
  payment_status: z.enum(["paid", "unpaid"]),
  amount_total: z.int(),
  currency: z.string(),
  client_reference_id: z.string().nullable(),
  customer_email: z.string().nullable(),
  success_url: z.string(),
  cancel_url: z.string(),
  payment_intent: z.string().nullable(),
  metadata,
  /** Of its line item. Only the pay page shows it. */
  title: z.string(),
});

const refundSchema = z.object({
  id: z.string(),
  created: z.int(),
  amount: z.int(),
  currency: z.string(),
  payment_intent: z.string(),
  status: z.enum(["pending", "succeeded", "failed"]),
  metadata,
});

const accountSchema = z.object({
  key: z.string(),
  sessions: z.array(sessionSchema),
  refunds: z.array(refundSchema),
  /** By idempotency key. */
  answers: z.record(
    z.string(),
    z.object({ request: z.string(), at: z.int(), status: z.int(), body: z.string() }),
  ),
});

/** Any test key opens an account of its own. */
export const stripeAccountsSchema = z.array(accountSchema);

export type Account = z.output<typeof accountSchema>;
export type Session = z.output<typeof sessionSchema>;
export type Refund = z.output<typeof refundSchema>;
