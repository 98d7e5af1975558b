import { z } from "zod";
import { WEBHOOK_EVENTS } from "@/domain/webhook";
import { inProperty } from "@/server/access/authorize";
import {
  createWebhook,
  createWebhookInput,
  deleteWebhook,
  inDelivery,
  inWebhook,
  listDeliveries,
  listDeliveriesInput,
  listWebhooks,
  renewWebhookSecret,
  replayDelivery,
  testWebhook,
  updateWebhook,
  updateWebhookInput,
} from "@/server/webhooks/webhooks";
import { count, done, doneOutput, instant, listOf, maybeText, messageOutput, pageOf, text } from "./outputs";
import { restInProperty, router } from "./trpc";

const secretOutput = z.object({ id: text, secret: text });
const webhookOutput = z.object({
  id: text,
  name: text,
  url: text,
  events: z.array(z.enum(WEBHOOK_EVENTS)),
  version: count,
  active: z.boolean(),
  settingsVersion: text,
});
const deliveryOutput = z.object({
  id: count,
  event: text,
  body: text,
  state: z.enum(["waiting", "delivered", "failed"]),
  attempts: count,
  status: count.nullable(),
  error: maybeText,
  errorMessage: messageOutput.nullable(),
  dueAt: instant,
  createdAt: instant,
});

export const webhooksRouter = router({
  list: restInProperty("GET", "/webhooks")
    .input(inProperty)
    .output(listOf(webhookOutput))
    .query(({ ctx, input }) => listWebhooks(ctx.caller, input)),
  create: restInProperty("POST", "/webhooks")
    .input(createWebhookInput)
    .output(secretOutput)
    .mutation(({ ctx, input }) => createWebhook(ctx.caller, input)),
  update: restInProperty("PATCH", "/webhooks/{id}")
    .input(updateWebhookInput)
    .output(doneOutput)
    .mutation(({ ctx, input }) => updateWebhook(ctx.caller, input).then(done)),
  renewSecret: restInProperty("POST", "/webhooks/{id}/secret")
    .input(inWebhook)
    .output(secretOutput)
    .mutation(({ ctx, input }) => renewWebhookSecret(ctx.caller, input)),
  delete: restInProperty("DELETE", "/webhooks/{id}")
    .input(inWebhook)
    .output(doneOutput)
    .mutation(({ ctx, input }) => deleteWebhook(ctx.caller, input).then(done)),
  test: restInProperty("POST", "/webhooks/{id}/test")
    .input(inWebhook)
    .output(doneOutput)
    .mutation(({ ctx, input }) => testWebhook(ctx.caller, input).then(done)),
  deliveries: restInProperty("GET", "/webhooks/{id}/deliveries")
    .input(listDeliveriesInput)
    .output(pageOf(deliveryOutput))
    .query(({ ctx, input }) => listDeliveries(ctx.caller, input)),
  replay: restInProperty("POST", "/webhooks/{id}/deliveries/{delivery}/replay")
    .input(inDelivery)
    .output(doneOutput)
    .mutation(({ ctx, input }) => replayDelivery(ctx.caller, input).then(done)),
});
