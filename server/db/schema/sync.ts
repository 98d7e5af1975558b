import { sql } from "drizzle-orm";
import { boolean, check, index, jsonb, pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import type { Night } from "@/domain/night";
import type { ChannelField, UnsettledCells, Values } from "@/server/channels/connector";
import { roomTypeId } from "./catalog";
import { counter, instant, night, oneOf } from "./columns";
import { connectionId } from "./connections";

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
    held: jsonb().$type<Record<Night, Values>>().notNull(),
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

export const FORGETTABLE = ["availability", "refusals", "everything", "cells"] as const;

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
    cells: jsonb().$type<UnsettledCells[]>(),
    /** Part of a full sync, which edits and bookings overtake. */
    bulk: boolean().notNull().default(false),
    notBefore: instant(),
  },
  (t) => [
    index("dirty_marks_connection").on(t.connectionId, t.id),
    check("dirty_marks_range", sql`${t.firstNight} <= ${t.lastNight}`),
    oneOf("dirty_marks_forget", t.forget, FORGETTABLE),
  ],
);
