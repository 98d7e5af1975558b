import { sql } from "drizzle-orm";
import { boolean, index, integer, jsonb, pgTable, text, uuid } from "drizzle-orm/pg-core";
import type { Message } from "@/domain/message";
import type { WebhookEvent } from "@/domain/webhook";
import { propertyId } from "./catalog";
import { counter, instant, oneOf } from "./columns";

const DELIVERY_STATES = ["waiting", "delivered", "failed"] as const;

export const webhooks = pgTable(
  "webhooks",
  {
    id: uuid().primaryKey().defaultRandom(),
    propertyId: propertyId(),
    name: text().notNull(),
    url: text().notNull(),
    /** Encrypted. */
    secret: text().notNull(),
    events: text().array().$type<WebhookEvent[]>().notNull(),
    version: integer().notNull(),
    /** While the endpoint is inactive, its events wait. */
    active: boolean().notNull().default(true),
  },
  (t) => [index("webhooks_property").on(t.propertyId)],
);

export const webhookDeliveries = pgTable(
  "webhook_deliveries",
  {
    id: counter().primaryKey(),
    webhookId: uuid()
      .notNull()
      .references(() => webhooks.id, { onDelete: "cascade" }),
    event: text().notNull(),
    /** The exact text that is signed and sent. It holds no guest details. */
    body: text().notNull(),
    state: text({ enum: DELIVERY_STATES }).notNull().default("waiting"),
    attempts: integer().notNull().default(0),
    dueAt: instant().notNull(),
    /** Of the latest attempt. */
    status: integer(),
    error: jsonb().$type<Message>(),
    createdAt: instant().notNull(),
  },
  (t) => [
    index("webhook_deliveries_newest").on(t.webhookId, t.id),
    index("webhook_deliveries_due").on(t.dueAt).where(sql`${t.state} = 'waiting'`),
    oneOf("webhook_deliveries_state", t.state, DELIVERY_STATES),
  ],
);
