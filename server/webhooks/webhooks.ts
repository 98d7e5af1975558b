import { and, desc, eq } from "drizzle-orm";
import { pick } from "es-toolkit";
import { z } from "zod";
import { flagInput, idInput, nameInput, serialInput, textInput } from "@/domain/input";
import { asIssue } from "@/domain/issues";
import { msg } from "@/domain/message";
import { at, Refusal } from "@/domain/refusal";
import { describeWords } from "@/domain/render-message";
import { WEBHOOK_EVENTS, WEBHOOK_VERSION } from "@/domain/webhook";
import { authorize, type InProperty, inProperty } from "@/server/access/authorize";
import type { Caller } from "@/server/access/caller";
import { checkEndpoint } from "@/server/channels/endpoint-guard";
import { only } from "@/server/db/database";
import { lockProperty } from "@/server/db/lock-property";
import { pageInput, pageOf, pastCursor } from "@/server/db/page";
import { webhookDeliveries, webhooks } from "@/server/db/schema/webhooks";
import { newToken } from "@/server/secrets";
import { wakeWorker } from "@/server/store/mark-dirty";
import { closeProblem } from "@/server/store/problems";
import { queueEvents, WEBHOOK_WORK } from "@/server/store/publish";
import { checkVersion, versionInput, versionOf } from "@/server/version";
import { problemOf } from "./send-webhook";

const MAX_WEBHOOKS = 20;

const fields = {
  name: nameInput,
  url: textInput(2000),
  events: z
    .array(z.enum(WEBHOOK_EVENTS))
    .min(1, asIssue(msg("webhook.eventNeeded")))
    .max(50),
};

export const createWebhookInput = inProperty.extend({
  ...fields,
  version: z.literal(WEBHOOK_VERSION).default(WEBHOOK_VERSION),
});
export const inWebhook = inProperty.extend({ id: idInput("webhook") });
export const updateWebhookInput = inWebhook.extend({
  ...z.object(fields).partial().shape,
  active: flagInput.optional(),
  /** Not `version`, which is that of the events' format. */
  settingsVersion: versionInput,
});
type InWebhook = z.output<typeof inWebhook>;

const settingsVersionOf = ({ name, url, events, active }: typeof webhooks.$inferSelect) =>
  versionOf([name, url, events, active]);

const newSecret = () => `whsec_${newToken()}`;

async function findWebhook(caller: Caller, { property: code, id }: InWebhook) {
  const { property } = await authorize(caller, code, "administer");
  const [webhook] = await caller.db
    .select()
    .from(webhooks)
    .where(and(eq(webhooks.id, id), eq(webhooks.propertyId, property.id)));
  if (!webhook) throw new Refusal(msg("webhook.notFound", { id }), "not-found");
  return webhook;
}

export async function listWebhooks(caller: Caller, input: InProperty) {
  const { property } = await authorize(caller, input.property, "administer");
  const rows = await caller.db
    .select()
    .from(webhooks)
    .where(eq(webhooks.propertyId, property.id))
    .orderBy(webhooks.name);
  const items = rows.map((row) => ({
    ...pick(row, ["id", "name", "url", "events", "version", "active"]),
    settingsVersion: settingsVersionOf(row),
  }));
  return { items };
}

/** The secret is shown this once. */
export async function createWebhook(
  caller: Caller,
  { property: code, ...input }: z.output<typeof createWebhookInput>,
) {
  const { property } = await authorize(caller, code, "administer");
  at("url", () => checkEndpoint(input.url, caller.privateEndpoints));
  if ((await caller.db.$count(webhooks, eq(webhooks.propertyId, property.id))) >= MAX_WEBHOOKS)
    throw new Refusal(msg("webhook.tooMany", { most: MAX_WEBHOOKS }), "conflict");
  const secret = newSecret();
  const row = { ...input, propertyId: property.id, secret: caller.cipher.encrypt(secret) };
  return { id: only(await caller.db.insert(webhooks).values(row).returning()).id, secret };
}

export async function updateWebhook(
  caller: Caller,
  { property, id, settingsVersion, ...input }: z.output<typeof updateWebhookInput>,
) {
  const { propertyId } = await findWebhook(caller, { property, id });
  await caller.db.transaction(async (db) => {
    await lockProperty(db, propertyId);
    const webhook = await findWebhook({ ...caller, db }, { property, id });
    checkVersion(settingsVersion, settingsVersionOf(webhook));
    const { name = webhook.name, url = webhook.url } = input;
    if (url !== webhook.url) at("url", () => checkEndpoint(url, caller.privateEndpoints));
    await db
      .update(webhooks)
      .set({ ...input, name })
      .where(eq(webhooks.id, id));
  });
}

export async function renewWebhookSecret(caller: Caller, input: InWebhook) {
  const { id } = await findWebhook(caller, input);
  const secret = newSecret();
  await caller.db
    .update(webhooks)
    .set({ secret: caller.cipher.encrypt(secret) })
    .where(eq(webhooks.id, id));
  return { id, secret };
}

export async function deleteWebhook(caller: Caller, input: InWebhook): Promise<void> {
  const webhook = await findWebhook(caller, input);
  await caller.db.transaction(async (tx) => {
    await tx.delete(webhooks).where(eq(webhooks.id, webhook.id));
    await closeProblem(tx, problemOf(webhook), caller.now());
  });
}

/** Queues an event of type "test", which is tried once. */
export async function testWebhook(caller: Caller, input: InWebhook): Promise<void> {
  const { id } = await findWebhook(caller, input);
  await queueEvents(caller.db, id, [{ type: "test", data: {} }], caller.now());
}

export const listDeliveriesInput = inWebhook.extend(pageInput);

export async function listDeliveries(
  caller: Caller,
  { cursor, limit, ...input }: z.output<typeof listDeliveriesInput>,
) {
  const { id } = await findWebhook(caller, input);
  const rows = await caller.db
    .select()
    .from(webhookDeliveries)
    .where(and(eq(webhookDeliveries.webhookId, id), pastCursor(webhookDeliveries.id, cursor)))
    .orderBy(desc(webhookDeliveries.id))
    .limit(limit + 1);
  const described = rows.map((row) => ({ ...row, ...describeWords("error", row.error) }));
  return pageOf(described, limit, (row) => row.id);
}

export const inDelivery = inWebhook.extend({ delivery: serialInput });

/** Sends the same body again, event id and all, as a new line in the log. */
export async function replayDelivery(
  caller: Caller,
  { delivery, ...input }: z.output<typeof inDelivery>,
): Promise<void> {
  const { db, now } = caller;
  const { id: webhookId } = await findWebhook(caller, input);
  const { id, event, body } = webhookDeliveries;
  const [found] = await db
    .select({ event, body })
    .from(webhookDeliveries)
    .where(and(eq(id, delivery), eq(webhookDeliveries.webhookId, webhookId)));
  if (!found) throw new Refusal(msg("webhook.deliveryGone"), "not-found");
  await db.insert(webhookDeliveries).values({ ...found, webhookId, dueAt: now(), createdAt: now() });
  await wakeWorker(db, WEBHOOK_WORK);
}
