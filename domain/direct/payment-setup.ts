import { z } from "zod";
import { asIssue } from "../issues";
import { type Message, msg } from "../message";
import { PAYMENT_MODES } from "./payment";

/** Null removes a saved one. */
const key = (pattern: RegExp, refusal: Message) =>
  z.string(asIssue(refusal)).trim().regex(pattern, asIssue(refusal)).nullish();

/** The booking page's credentials. */
export const stripeKeys = z.object({
  secretKey: key(/^[sr]k_(test|live)_\w{1,250}$/, msg("payment.notSecretKey")),
  webhookSecret: key(/^whsec_[\w+/=]{1,250}$/, msg("payment.notWebhookSecret")),
});
export type StripeKeys = z.output<typeof stripeKeys>;

/** The booking page's settings. */
export const paymentSettings = z.object({ payment: z.enum(PAYMENT_MODES).default("hotel") });
export type PaymentSettings = z.output<typeof paymentSettings>;
