import { createHmac } from "node:crypto";
import { and, eq, lte } from "drizzle-orm";
import { msg } from "@/domain/message";
import { ChannelFailure } from "@/server/channels/channel-failure";
import { createHttp } from "@/server/channels/http";
import { storableMessage } from "@/server/db/database";
import { webhookDeliveries, webhooks } from "@/server/db/schema/webhooks";
import { announce } from "@/server/events";
import type { Runtime } from "@/server/runtime";
import { closeProblem, raiseProblem } from "@/server/store/problems";

const TIMEOUT_MS = 10_000;
const MAX_REPLY_BYTES = 2 ** 20;
/** The waits between attempts, nearly two days in all. */
const RETRY_SECONDS = [5, 30, 120, 600, 1800, 3600, 7200, 21_600, 43_200, 86_400];
/** By then it has been failing for over ten minutes. */
const TROUBLING_ATTEMPTS = 5;

type Webhook = typeof webhooks.$inferSelect;

const isDue = (now: Date) =>
  and(eq(webhookDeliveries.state, "waiting"), lte(webhookDeliveries.dueAt, now), eq(webhooks.active, true));

export const problemOf = ({ id, propertyId }: Webhook) => ({
  propertyId,
  kind: "failing-webhook" as const,
  subject: id,
});

export async function findDueWebhooks({ db, now }: Runtime): Promise<string[]> {
  const rows = await db
    .selectDistinct({ id: webhooks.id })
    .from(webhookDeliveries)
    .innerJoin(webhooks, eq(webhooks.id, webhookDeliveries.webhookId))
    .where(isDue(now()));
  return rows.map(({ id }) => id);
}

async function post(
  { cipher, privateEndpoints, resolve }: Runtime,
  { url, secret }: Webhook,
  body: string,
  signal?: AbortSignal,
) {
  const key = cipher.decrypt(secret);
  if (key === null) return { status: null, error: msg("webhook.otherSecret") };
  const http = createHttp({
    privateEndpoints,
    resolve,
    timeoutMs: TIMEOUT_MS,
    maxReplyBytes: MAX_REPLY_BYTES,
    signal,
    onExchange() {},
  });
  const headers = {
    "content-type": "application/json",
    signature: createHmac("sha256", key).update(body).digest("base64"),
  };
  try {
    const { status } = await http({ purpose: "Webhook", url, headers, body });
    return {
      status,
      error: status >= 200 && status < 300 ? null : msg("webhook.answered", { status }),
    };
  } catch (error) {
    if (!(error instanceof ChannelFailure)) throw error;
    return { status: null, error: storableMessage(error.said) };
  }
}

/** Sends one endpoint's due events, oldest first, until one fails. A crash repeats an event, and never drops it. */
export async function sendWebhook(runtime: Runtime, id: string, signal?: AbortSignal): Promise<void> {
  const { db, now } = runtime;
  while (!signal?.aborted) {
    const [next] = await db
      .select({ webhook: webhooks, delivery: webhookDeliveries })
      .from(webhookDeliveries)
      .innerJoin(webhooks, eq(webhooks.id, webhookDeliveries.webhookId))
      .where(and(eq(webhooks.id, id), isDue(now())))
      .orderBy(webhookDeliveries.id)
      .limit(1);
    if (!next) return;
    const { webhook, delivery } = next;
    const { status, error } = await post(runtime, webhook, delivery.body, signal);
    if (error && signal?.aborted) return;

    const attempts = delivery.attempts + 1;
    const wait = delivery.event === "test" ? undefined : RETRY_SECONDS[delivery.attempts];
    const state = !error ? "delivered" : wait ? "waiting" : "failed";
    await db.transaction(async (tx) => {
      const dueAt = new Date(now().getTime() + (wait ?? 0) * 1000);
      const recorded = await tx
        .update(webhookDeliveries)
        .set({ state, attempts, status, error, dueAt })
        .where(eq(webhookDeliveries.id, delivery.id))
        .returning({ id: webhookDeliveries.id });
      if (!error) await closeProblem(tx, problemOf(webhook), now());
      else if (recorded.length > 0 && attempts >= TROUBLING_ATTEMPTS) {
        // Its address is for admins only, and the words stay the same so that the problem is not news at each attempt.
        const message = msg("problem.failingWebhook", { name: webhook.name });
        await raiseProblem(tx, { ...problemOf(webhook), message, urgent: false }, now());
      }
      await announce(tx, { propertyId: webhook.propertyId, topic: "webhooks" });
    });
    if (error) return;
  }
}
