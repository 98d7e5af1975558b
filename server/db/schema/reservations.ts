import { sql } from "drizzle-orm";
import {
  bigint,
  boolean,
  check,
  index,
  integer,
  jsonb,
  pgTable,
  primaryKey,
  text,
  unique,
  uniqueIndex,
  uuid,
} from "drizzle-orm/pg-core";
import { PROBLEM_KINDS } from "@/domain/problem";
import { RESERVATION_STATUSES } from "@/domain/reservation";
import type { Revision } from "@/domain/revision";
import { propertyId, roomRateId, roomTypeId } from "./catalog";
import { counter, instant, money, night, oneOf } from "./columns";
import { connectionId, connections } from "./connections";

const MESSAGE_STATES = ["received", "applied", "unreadable"] as const;

/** A channel's message about bookings as it came, minus card data. Its id is the order of receipt. */
export const inboundMessages = pgTable(
  "inbound_messages",
  {
    id: counter().primaryKey(),
    connectionId: connectionId().notNull(),
    body: text().notNull(),
    state: text({ enum: MESSAGE_STATES }).notNull(),
    fault: text(),
    receivedAt: instant().notNull(),
  },
  (t) => [
    oneOf("inbound_messages_state", t.state, MESSAGE_STATES),
    index("inbound_messages_waiting").on(t.connectionId).where(sql`${t.state} = 'received'`),
  ],
);

/** The fold of a booking's revisions, kept for lists and counts. */
export const reservations = pgTable(
  "reservations",
  {
    id: uuid().primaryKey().defaultRandom(),
    position: counter(),
    propertyId: propertyId(),
    /** Null for the hotel's own bookings. */
    connectionId: uuid().references(() => connections.id),
    externalId: text().notNull(),
    status: text({ enum: RESERVATION_STATUSES }).notNull(),
    guestName: text(),
    total: money(),
    currency: text(),
    checkIn: night(),
    checkOut: night(),
    bookedAt: instant().notNull(),
    updatedAt: instant().notNull(),
    details: jsonb().$type<Revision>().notNull(),
  },
  (t) => [
    unique("reservations_identity").on(t.propertyId, t.externalId, t.connectionId).nullsNotDistinct(),
    uniqueIndex("reservations_position").on(t.position),
    index("reservations_newest").on(t.propertyId, t.bookedAt, t.position),
    oneOf("reservations_status", t.status, RESERVATION_STATUSES),
  ],
);

export const reservationId = () => uuid().references(() => reservations.id, { onDelete: "cascade" });

export const revisions = pgTable(
  "revisions",
  {
    id: counter().primaryKey(),
    reservationId: reservationId().notNull(),
    messageId: bigint({ mode: "number" }).references(() => inboundMessages.id, { onDelete: "set null" }),
    /** Its place in the order of receipt. */
    receipt: bigint({ mode: "number" }).notNull(),
    revision: jsonb().$type<Revision>().notNull(),
    receivedAt: instant().notNull(),
  },
  (t) => [index("revisions_reservation").on(t.reservationId), index("revisions_message").on(t.messageId)],
);

/** The stays of a reservation's latest revision, in the same order, with the rooms they map to. */
export const stays = pgTable(
  "stays",
  {
    reservationId: reservationId().notNull(),
    position: integer().notNull(),
    roomTypeId: roomTypeId(),
    roomRateId: roomRateId(),
    checkIn: night().notNull(),
    checkOut: night().notNull(),
    /** Whether it takes a room. */
    counted: boolean().notNull(),
  },
  (t) => [
    primaryKey({ columns: [t.reservationId, t.position] }),
    check("stays_dates", sql`${t.checkIn} < ${t.checkOut}`),
    index("stays_sold").on(t.roomTypeId, t.checkOut, t.checkIn).where(sql`${t.counted}`),
  ],
);

export const problems = pgTable(
  "problems",
  {
    id: uuid().primaryKey().defaultRandom(),
    propertyId: propertyId(),
    kind: text({ enum: PROBLEM_KINDS }).notNull(),
    /** Names the cause, so that one cause is one open problem. */
    subject: text().notNull(),
    /** Holds no guest details, since every role reads it. */
    message: text().notNull(),
    urgent: boolean().notNull(),
    connectionId: connectionId(),
    reservationId: reservationId(),
    messageId: bigint({ mode: "number" }).references(() => inboundMessages.id, { onDelete: "cascade" }),
    roomTypeId: roomTypeId(),
    firstNight: night(),
    lastNight: night(),
    openedAt: instant().notNull(),
    closedAt: instant(),
  },
  (t) => [
    uniqueIndex("problems_open").on(t.propertyId, t.kind, t.subject).where(sql`${t.closedAt} is null`),
    index("problems_reservation").on(t.reservationId),
  ],
);
