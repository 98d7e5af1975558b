import { boolean, index, integer, jsonb, pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import type { Words } from "@/domain/message";
import type { PushedNight } from "@/server/channels/contract/inbound";
import { roomTypeId } from "./catalog";
import { counter, instant, night } from "./columns";
import { connectionId } from "./connections";
import { reservationId } from "./reservations";

/** How many rooms of one of our bookings a property system has taken off its own count on one night. */
export const pmsCountedRooms = pgTable(
  "holdings",
  {
    connectionId: connectionId().notNull(),
    reservationId: reservationId().notNull(),
    roomTypeId: roomTypeId().notNull(),
    night: night().notNull(),
    /** What it was last sent. */
    rooms: integer().notNull(),
    /** From when every push that arrives is sure to count `rooms`. Null until it has confirmed them. */
    sureFrom: instant(),
    /** What a push that arrives before then may count. */
    fewest: integer().notNull(),
    most: integer().notNull(),
    /** How many of them the calendar takes the latest push to have counted. */
    credited: integer().notNull().default(0),
    /** When to ask for a full push, if no sure one has come. */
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
    /** Why other parts of it name no night. */
    unreadable: jsonb().$type<string[]>().notNull(),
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
    /** Whether the system itself has the rate closed, since a fault closes it here. */
    closed: boolean().notNull(),
  },
  (t) => [
    primaryKey({ name: "push_faults_key", columns: [t.connectionId, t.night, t.channelRoom, t.channelRate] }),
  ],
);
