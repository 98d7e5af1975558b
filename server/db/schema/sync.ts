import { sql } from "drizzle-orm";
import { boolean, check, index, integer, jsonb, pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import type { ByRun } from "@/domain/edits/runs";
import type { Message, Words } from "@/domain/message";
import type { Night, NightRange } from "@/domain/night";
import type { CellRange, ChannelField, Values } from "@/server/channels/contract/values";
import { roomTypeId } from "./catalog";
import { counter, instant, night, oneOf } from "./columns";
import { type Cause, connectionId } from "./connections";

export type Refusals = Partial<Record<ChannelField, { value: unknown; reason: Words }>>;

/**
 * What the engine remembers of each connection. It changes with every request, so it is kept apart from
 * `connections`, whose rows are wide and are part of the set-up that a worker keeps in memory.
 */
export const syncStates = pgTable("sync_states", {
  connectionId: connectionId().primaryKey(),
  /** The number of the worker that has taken the connection. It counts only while that worker's lease lasts. */
  worker: integer(),
  /** Raised each time that the connection is taken, so that whoever had it before cannot write. */
  epoch: integer().notNull().default(0),

  /** The cells of the request that is under way. They are unknown, whatever the ledger's rows say. */
  inFlight: jsonb().$type<CellRange[]>(),
  /** The last moment at which that request can take effect. */
  inFlightUntil: instant(),
  /** No update goes before this: a back-off, or the channel's rate limit. */
  sendAfter: instant(),
  /** By kind of message, when the last minute's updates left (epoch ms), for a channel with a budget. */
  recentCalls: jsonb().$type<Record<string, number[]>>().notNull().default({}),
  failures: integer().notNull().default(0),
  failingSince: instant(),
  lastError: jsonb().$type<Message>(),
  lastConfirmedAt: instant(),

  /** Null when the channel is not polled. */
  nextPollAt: instant(),
  lastPolledAt: instant(),
  /**
   * Set while a poll's reply may have been lost. The next poll asks again for all that changed from this
   * time on.
   */
  pollAgainFrom: instant(),
  /**
   * Until this time an abandoned poll may still reach the channel, which would count its bookings as
   * delivered.
   */
  pollInFlightUntil: instant(),
  pollError: jsonb().$type<Message>(),
  /** How many polls have found nothing. Those are not logged. */
  emptyPolls: integer().notNull().default(0),
  /**
   * By room type id, the nights whose count was sent while the channel may have had bookings not yet
   * polled.
   */
  countsSent: jsonb().$type<Record<number, NightRange>>().notNull().default({}),
});

/**
 * The ledger: what a channel has confirmed or refused. Only the worker that has taken the connection
 * writes it.
 */
export const channelMonths = pgTable(
  "channel_months",
  {
    connectionId: connectionId().notNull(),
    channelRoom: text().notNull(),
    /** Empty for the room itself. */
    channelRate: text().notNull(),
    month: night().notNull(),
    /** A field that is absent is unknown. `server/projection/ledger.ts` packs and unpacks it. */
    confirmed: jsonb("held").$type<ByRun<Values>>().notNull(),
    refused: jsonb().$type<Record<Night, Refusals>>().notNull(),
  },
  (t) => [
    primaryKey({
      name: "channel_months_key",
      columns: [t.connectionId, t.month, t.channelRoom, t.channelRate],
    }),
    index("channel_months_refused").on(t.connectionId).where(sql`${t.refused} <> '{}'`),
  ],
);

const FORGETTABLE = ["availability", "refusals", "everything", "cells"] as const;

/**
 * Nights that may differ between the calendar and a channel. Anyone appends marks; the worker
 * deletes only those that it has read, so a mark made during a request outlives its reply.
 */
export const dirtyMarks = pgTable(
  "dirty_marks",
  {
    id: counter().primaryKey(),
    connectionId: connectionId().notNull(),
    /** Null: every room type. */
    roomTypeId: roomTypeId(),
    firstNight: night().notNull(),
    lastNight: night().notNull(),
    /**
     * What the ledger must forget about those nights, so that it is sent again. Cleared once that is done.
     */
    forget: text({ enum: FORGETTABLE }),
    cells: jsonb().$type<CellRange[]>(),
    /** Part of a full sync, which edits and bookings overtake. */
    bulk: boolean().notNull().default(false),
    /** The mark is ignored until this time. */
    notBefore: instant(),
    cause: jsonb().$type<Cause>(),
    createdAt: instant().notNull().defaultNow(),
  },
  (t) => [
    index("dirty_marks_connection").on(t.connectionId, t.id),
    check("dirty_marks_range", sql`${t.firstNight} <= ${t.lastNight}`),
    oneOf("dirty_marks_forget", t.forget, FORGETTABLE),
  ],
);

const DELIVERY_KINDS = ["document", "block", "booking"] as const;

/** The state of each document, group block and forwarded booking on a channel. */
export const deliveries = pgTable(
  "deliveries",
  {
    connectionId: connectionId().notNull(),
    kind: text({ enum: DELIVERY_KINDS }).notNull(),
    key: text().notNull(),
    /**
     * A digest of what the channel confirmed, not the content, so that no guest details are kept here.
     * Null: unknown.
     */
    confirmed: text("held"),
    refused: text(),
    /** Whether the channel has it at all. Null: unknown. */
    exists: boolean().default(false),
    memo: jsonb(),
    /** When to look at it: a booking has changed, or a failed attempt has been waited out. */
    dueAt: instant(),
    /** Raised by each change of a booking, so that a reply cannot clear a later one's `dueAt`. */
    version: integer().notNull().default(0),
    /** When to send it once more: the time after which an abandoned request can no longer land. */
    resendAt: instant(),
    failures: integer().notNull().default(0),
    failingSince: instant(),
    error: jsonb().$type<Message>(),
  },
  (t) => [
    primaryKey({ columns: [t.connectionId, t.kind, t.key] }),
    index("deliveries_open")
      .on(t.connectionId)
      .where(sql`${t.dueAt} is not null or ${t.resendAt} is not null`),
    oneOf("deliveries_kind", t.kind, DELIVERY_KINDS),
  ],
);
