import { sql } from "drizzle-orm";
import { boolean, check, index, integer, jsonb, pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import type { ByRun } from "@/domain/edits/runs";
import type { Night } from "@/domain/night";
import type { CellRange, ChannelField, Values } from "@/server/channels/contract/values";
import { roomTypeId } from "./catalog";
import { counter, instant, night, oneOf } from "./columns";
import { type Cause, connectionId } from "./connections";

export type Refusals = Partial<Record<ChannelField, { value: unknown; reason: string }>>;

/** What a channel has confirmed or refused. Only the worker that holds the connection writes it. */
export const channelMonths = pgTable(
  "channel_months",
  {
    connectionId: connectionId().notNull(),
    channelRoom: text().notNull(),
    /** Empty for the room itself. */
    channelRate: text().notNull(),
    month: night().notNull(),
    /** A field that is absent is unknown. */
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
    /** What can no longer be trusted about those nights. Cleared once it has been forgotten. */
    forget: text({ enum: FORGETTABLE }),
    cells: jsonb().$type<CellRange[]>(),
    /** Part of a full sync, which edits and bookings overtake. */
    bulk: boolean().notNull().default(false),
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

/** What a channel holds of the things that it is sent whole. */
export const deliveries = pgTable(
  "deliveries",
  {
    connectionId: connectionId().notNull(),
    kind: text({ enum: DELIVERY_KINDS }).notNull(),
    key: text().notNull(),
    /** A digest of what it confirmed, so that no guest is kept here. Null: unknown. */
    confirmed: text("held"),
    refused: text(),
    /** Whether the channel has it at all. Null: unknown. */
    exists: boolean().default(false),
    memo: jsonb(),
    /** When to look at it: a booking has changed, or a failed attempt has been waited out. */
    dueAt: instant(),
    /** Raised by each change of a booking, so that a reply cannot clear a later one's `dueAt`. */
    version: integer().notNull().default(0),
    /** When an abandoned request can no longer land, and it goes once more. */
    resendAt: instant(),
    failures: integer().notNull().default(0),
    failingSince: instant(),
    error: text(),
  },
  (t) => [
    primaryKey({ columns: [t.connectionId, t.kind, t.key] }),
    index("deliveries_open")
      .on(t.connectionId)
      .where(sql`${t.dueAt} is not null or ${t.resendAt} is not null`),
    oneOf("deliveries_kind", t.kind, DELIVERY_KINDS),
  ],
);
