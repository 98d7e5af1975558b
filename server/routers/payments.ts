import { z } from "zod";
import { PAYMENT_MODES, REFUND_REASONS, REFUND_STATES } from "@/domain/direct/payment";
import { inProperty } from "@/server/access/authorize";
import {
  getPayment,
  getPaymentSetup,
  refundInput,
  refundPayment,
} from "@/server/direct/payment/desk-payments";
import { inReservation } from "@/server/reservations/find-reservation";
import { restInProperty, router } from "./trpc";

const [text, maybeText] = [z.string(), z.string().nullable()];

const setupOutput = z.object({
  ...{ connection: text, version: text, webhookUrl: text, endpoint: maybeText, standIn: maybeText },
  payment: z.enum(PAYMENT_MODES),
  key: z.enum(["test", "live"]).nullable(),
  hasWebhookSecret: z.boolean(),
  events: z.array(text),
});

const refundOutput = z.object({
  ...{ id: text, amount: text, author: maybeText, error: maybeText, createdAt: text },
  reason: z.enum(REFUND_REASONS),
  state: z.enum(REFUND_STATES),
});

const paymentOutput = z.object({
  payment: z
    .object({
      ...{
        amount: text,
        currency: text,
        paymentIntent: maybeText,
        refundable: text,
        refundByTerms: maybeText,
      },
      refunds: z.array(refundOutput),
    })
    .nullable(),
});

export const paymentsRouter = router({
  setup: restInProperty("GET", "/payment-setup")
    .input(inProperty)
    .output(setupOutput)
    .query(({ ctx, input }) => getPaymentSetup(ctx.caller, input)),
  get: restInProperty("GET", "/reservations/{id}/payment")
    .input(inReservation)
    .output(paymentOutput)
    .query(({ ctx, input }) => getPayment(ctx.caller, input)),
  refund: restInProperty("POST", "/reservations/{id}/refunds")
    .input(refundInput)
    .output(paymentOutput)
    .mutation(({ ctx, input }) => refundPayment(ctx.caller, input)),
});
