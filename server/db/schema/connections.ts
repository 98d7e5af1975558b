import { sql } from "drizzle-orm";
import {
  boolean,
  index,
  integer,
  jsonb,
  numeric,
  pgTable,
  primaryKey,
  text,
  unique,
  uniqueIndex,
  uuid,
} from "drizzle-orm/pg-core";
import { ROUNDING_NAMES } from "@/domain/adjustment";
import type { RateField } from "@/domain/fields";
import type { Message, Words } from "@/domain/message";
import type { Night, NightRange } from "@/domain/night";
import type { SalesRules } from "@/domain/selling/sales-rules";
import type { Target } from "@/server/channels/contract/target";
import type { ChannelField } from "@/server/channels/contract/values";
import type { LossDecision } from "@/server/channels/loss";
import { propertyId, roomRateId } from "./catalog";
import { counter, instant, money, night, oneOf, percent, serialId } from "./columns";

const CONNECTION_STATES = ["inactive", "active", "paused"] as const;

/** The edit or booking that a message was sent for. */
export interface Cause {
  kind: "change" | "reservation";
  id: string;
}

/** The latest reading back of a channel's calendar. */
export interface Verification {
  startedAt: string;
  /** The first night still to read; null once it is over. */
  next: Night | null;
  compared: number;
  differing: number;
  /** The first few of those. */
  examples: (Target & { night: Night; field: ChannelField; ours: unknown; theirs: unknown })[];
  /** Those of them that are values of a document, and so belong to no night. */
  undated?: { what: Message; ours: Words; theirs: Words }[];
  error: Words | null;
}

/**
 * A loss that waits for a decision. `place` is the first cell that it affects, or null if it concerns the
 * set-up.
 */
export interface OpenLoss {
  code: string;
  place: (Target & { night: Night }) | null;
}

/** A connection and each of its mappings have these. A mapping's markup replaces the connection's. */
const salesTerms = () => ({
  markupPercent: percent(),
  /** In the property's currency. */
  markupAmount: money(),
  rounding: text({ enum: ROUNDING_NAMES }).notNull().default("none"),
  rules: jsonb().$type<SalesRules>().notNull().default({}),
});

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
    /** Set once a person has let Roomwire in on the channel's own page. Each consent has another. */
    grantId: uuid(),
    settings: jsonb().$type<Record<string, unknown>>().notNull(),
    inboundUsername: text(),
    inboundPasswordHash: text(),
    /** Encrypted. Kept only where it is part of the address, which must be shown again. */
    inboundSecret: text(),
    /** What the connector has found out about this hotel on the channel. */
    learned: jsonb().$type<Record<string, unknown>>().notNull().default({}),
    /**
     * The room rates that Roomwire does not create on the channel by itself: those that the hotel had before
     * it asked for that, and those that have been mapped, even if an admin has unmapped them since.
     */
    knownRoomRates: jsonb().$type<number[]>().notNull().default([]),
    ...salesTerms(),
    /** Set where the channel sells in another currency. One unit of ours is worth `exchangeRate` of it. */
    currency: text(),
    exchangeRate: numeric({ precision: 18, scale: 8, mode: "number" }),
    /** Everything is closed on the channel: until an admin reopens it, or before it is disconnected. */
    closure: text({ enum: ["closed", "disconnecting"] }),
    /** The channel is told of the hotel's reservations. */
    forwards: boolean().notNull().default(false),
    /** Set for a property system: the fields that it alone sets on its mapped rates. It sets their rooms' counts too. */
    owns: jsonb().$type<RateField[]>(),
    /** By the loss's code. */
    lossDecisions: jsonb().$type<Record<string, LossDecision>>().notNull().default({}),
    /** Whether a loss that nobody has decided on closes its nights. If not, they sell meanwhile. */
    closesUnaccepted: boolean().notNull().default(false),
    /** The undecided losses that the connection's open problem lists. */
    openLosses: jsonb().$type<OpenLoss[]>().notNull().default([]),
    /** Set by an upgrade that changes what channels are sent, until the admin has been told what that corrects. */
    awaitsCorrections: boolean().notNull().default(false),
    activatedAt: instant(),
    lastFullSyncAt: instant(),
    verifyAt: instant(),
    verification: jsonb().$type<Verification>(),
    state: text({ enum: CONNECTION_STATES }).notNull(),
    /** Why Roomwire paused it. Null when a person did, and bookings are then still collected. */
    pausedBecause: jsonb().$type<Message>(),

    /** The last night that has been marked for this channel. */
    horizonEnd: night(),
    /**
     * The hotel's date when the horizon was last extended. `horizonEnd` alone cannot show that a new day
     * has begun, since it stands still for months after the horizon is shortened.
     */
    extendedOn: night(),
    /** The bookings that the channel holds must be loaded before anything is sent. */
    awaitsListing: boolean().notNull().default(false),
    /** A disconnection has closed everything, and ends with the next poll that is stored whole. */
    awaitsLastPoll: boolean().notNull().default(false),
    /** By the channel's room code, the closed nights that it was given when it last fetched them. */
    fetchedClosures: jsonb().$type<Record<string, NightRange[]>>().notNull().default({}),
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

/** The token that a channel last issued for an account, which may serve many connections. */
export const channelTokens = pgTable("channel_tokens", {
  /** A fingerprint of the channel, its address and the credentials. */
  account: text().primaryKey(),
  /** Encrypted. Null until a sign-in has succeeded. */
  token: text(),
  expiresAt: instant().notNull(),
  /** One connection is signing in, and the others wait for its token until then. */
  signingInUntil: instant(),
});

export const connectionId = () => uuid().references(() => connections.id, { onDelete: "cascade" });

export const mappings = pgTable(
  "mappings",
  {
    id: serialId(),
    connectionId: connectionId().notNull(),
    roomRateId: roomRateId().notNull(),
    channelRoom: text().notNull(),
    channelRate: text().notNull(),
    ...salesTerms(),
    /** Kept, and closed on the channel, until the channel has confirmed the closure. */
    removed: boolean().notNull().default(false),
  },
  (t) => [unique("mappings_target").on(t.connectionId, t.channelRoom, t.channelRate)],
);

/** For each cause that a channel has reported, when its latest notice says that it happened. */
export const channelNotices = pgTable(
  "channel_notices",
  { connectionId: connectionId().notNull(), cause: text().notNull(), at: instant().notNull() },
  (t) => [primaryKey({ name: "channel_notices_key", columns: [t.connectionId, t.cause] })],
);

/** A person's call to a channel that is under way, or got no reply and may still take effect. */
export const channelCalls = pgTable(
  "channel_calls",
  { connectionId: connectionId().notNull(), subject: text().notNull(), until: instant().notNull() },
  (t) => [primaryKey({ columns: [t.connectionId, t.subject] })],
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
    /** The same as data. Null where an earlier release wrote the note. */
    noteMessage: jsonb().$type<Message>(),
    causes: jsonb().$type<Cause[]>().notNull().default([]),
    durationMs: integer().notNull(),
    createdAt: instant().notNull(),
  },
  (t) => [index("exchanges_newest").on(t.connectionId, t.id), index("exchanges_age").on(t.createdAt)],
);
