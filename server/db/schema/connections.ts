import { sql } from "drizzle-orm";
import {
  boolean,
  index,
  integer,
  jsonb,
  pgTable,
  text,
  unique,
  uniqueIndex,
  uuid,
} from "drizzle-orm/pg-core";
import { ROUNDING_NAMES } from "@/domain/adjustment";
import type { NightRange } from "@/domain/night";
import { propertyId, roomRateId } from "./catalog";
import { counter, instant, money, night, oneOf, percent, serialId } from "./columns";

export const CONNECTION_STATES = ["inactive", "active", "paused"] as const;

export const connections = pgTable(
  "connections",
  {
    id: uuid().primaryKey().defaultRandom(),
    position: counter(),
    propertyId: propertyId(),
    channel: text().notNull(),
    name: text().notNull(),
    hotelCode: text().notNull(),
    endpoint: text(),
    /** Encrypted JSON. */
    credentials: text().notNull(),
    settings: jsonb().$type<Record<string, unknown>>().notNull(),
    inboundUsername: text(),
    inboundPasswordHash: text(),
    state: text({ enum: CONNECTION_STATES }).notNull(),
    /** Why Roomwire paused it. Null when a person did, and bookings are then still collected. */
    pausedBecause: text(),
    /** Encrypted. */
    token: text(),
    tokenExpiresAt: instant(),

    /** Raised by each worker that takes the connection, so that an earlier one cannot write. */
    epoch: integer().notNull().default(0),
    /** The last night that has been marked for this channel. */
    horizonEnd: night(),
    /** The bookings that the channel holds must be loaded before anything is sent. */
    awaitsListing: boolean().notNull().default(false),
    /** No update goes before this: a back-off, or the channel's rate limit. */
    sendAfter: instant(),
    failures: integer().notNull().default(0),
    failingSince: instant(),
    lastError: text(),
    lastConfirmedAt: instant(),
    /** Null when the channel is not polled. */
    nextPollAt: instant(),
    lastPolledAt: instant(),
    /** Bookings that changed from this time on may have gone with a reply that was not stored. */
    pollDoubtSince: instant(),
    /** Until when an abandoned poll may still reach the channel, and take bookings with it. */
    pollDoubtUntil: instant(),
    pollError: text(),
    /** By room type id, the nights whose count was sent while the channel may have held unseen bookings. */
    countsSent: jsonb().$type<Record<number, NightRange>>().notNull().default({}),
  },
  (t) => [
    oneOf("connections_state", t.state, CONNECTION_STATES),
    // Two connections to one hotel would overwrite each other's counts and share its bookings.
    uniqueIndex("connections_hotel").on(
      t.propertyId,
      t.channel,
      t.hotelCode,
      sql`coalesce(${t.endpoint}, '')`,
    ),
  ],
);

export const connectionId = () => uuid().references(() => connections.id, { onDelete: "cascade" });

export const mappings = pgTable(
  "mappings",
  {
    id: serialId(),
    connectionId: connectionId().notNull(),
    roomRateId: roomRateId().notNull(),
    channelRoom: text().notNull(),
    channelRate: text().notNull(),
    markupPercent: percent(),
    markupAmount: money(),
    rounding: text({ enum: ROUNDING_NAMES }).notNull().default("none"),
    /** Kept, and closed on the channel, until the channel has confirmed the closure. */
    removed: boolean().notNull().default(false),
  },
  (t) => [unique("mappings_target").on(t.connectionId, t.channelRoom, t.channelRate)],
);

/** The log of requests and replies, without secrets or card data. */
export const exchanges = pgTable(
  "exchanges",
  {
    id: counter().primaryKey(),
    connectionId: connectionId().notNull(),
    direction: text({ enum: ["out", "in"] }).notNull(),
    purpose: text().notNull(),
    url: text(),
    request: text().notNull(),
    status: integer(),
    reply: text().notNull(),
    outcome: text({ enum: ["ok", "quiet", "refused", "failed"] }).notNull(),
    /** The channel's words, or why no reply came. */
    note: text(),
    durationMs: integer().notNull(),
    createdAt: instant().notNull(),
  },
  (t) => [index("exchanges_newest").on(t.connectionId, t.id), index("exchanges_age").on(t.createdAt)],
);
