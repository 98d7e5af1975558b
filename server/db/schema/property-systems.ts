import { boolean, index, integer, jsonb, pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import type { Words } from "@/domain/message";
import type { PushedNight } from "@/server/channels/contract/inbound";
import { roomTypeId } from "./catalog";
import { counter, instant, night } from "./columns";
import { connectionId } from "./connections";
import { reservationId } from "./reservations";

/**
 * How many rooms of one of our bookings a property system has taken off its own count on one night.
 * server/projection/deliveries/pms-counted-rooms.ts has a worked example.
 */
export const pmsCountedRooms = pgTable(
  "holdings",
  {
    connectionId: connectionId().notNull(),
    reservationId: reservationId().notNull(),
    roomTypeId: roomTypeId().notNull(),
    night: night().notNull(),
    /** The rooms that the system was last sent for this booking and night. */
    rooms: integer().notNull(),
    /**
     * A push that arrives from this time on is sure to count `rooms`. Null until the system has confirmed
     * them.
     */
    sureFrom: instant(),
    /** The fewest and the most rooms that a push can have counted if it arrives before `sureFrom`. */
    fewest: integer().notNull(),
    most: integer().notNull(),
    /** How many of these rooms the latest push is known to have counted. */
    credited: integer().notNull().default(0),
    /** When to ask for a full push, unless one has arrived since `sureFrom`. */
    askAt: instant(),
  },
  (t) => [
    primaryKey({ name: "holdings_key", columns: [t.connectionId, t.reservationId, t.roomTypeId, t.night] }),
  ],
);

/** A property system's pushes that have been acknowledged, and are not yet in the calendar. */
export const waitingPushes = pgTable(
  "waiting_pushes",
  {
    id: counter().primaryKey(),
    connectionId: connectionId().notNull(),
    nights: jsonb().$type<PushedNight[]>().notNull(),
    /** For each part of the push that could not be read far enough to know its night, the reason. */
    unreadable: jsonb().$type<Words[]>().notNull(),
    receivedAt: instant().notNull(),
  },
  (t) => [index("waiting_pushes_order").on(t.connectionId, t.id)],
);

export type PushPart = "mapping" | "count" | "prices" | "parties" | "restrictions";

/** What a property system pushed and the calendar could not take, until it pushes something better. */
export const pushFaults = pgTable(
  "push_faults",
  {
    connectionId: connectionId().notNull(),
    channelRoom: text().notNull(),
    channelRate: text().notNull(),
    night: night().notNull(),
    reasons: jsonb().$type<Partial<Record<PushPart, Words>>>().notNull(),
    /**
     * Whether the system itself has the rate closed. A fault closes the rate here, and this is restored
     * once it is mended.
     */
    closed: boolean().notNull(),
  },
  (t) => [
    primaryKey({ name: "push_faults_key", columns: [t.connectionId, t.night, t.channelRoom, t.channelRate] }),
  ],
);
