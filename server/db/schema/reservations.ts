import { type SQL, sql } from "drizzle-orm";
import {
  type AnyPgColumn,
  bigint,
  boolean,
  check,
  index,
  integer,
  jsonb,
  pgTable,
  primaryKey,
  text,
  uniqueIndex,
  uuid,
} from "drizzle-orm/pg-core";
import type { Message } from "@/domain/message";
import { PROBLEM_KINDS } from "@/domain/problem";
import type { BookingTerms } from "@/domain/reservations/agreed-terms";
import { ORIGINS, type Override, RESERVATION_STATUSES } from "@/domain/reservations/reservation";
import type { Revision, RevisionIdentity } from "@/domain/reservations/revision";
import { REPORT_KINDS } from "@/domain/reservations/site-reports";
import { blockId, blocks } from "./blocks";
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
    /** The same as data. Null where an earlier release wrote the fault, or a guest was erased from it. */
    faultMessage: jsonb().$type<Message>(),
    /** The bookings that were read from it, duplicates included, so that an erasure can find it. */
    externalIds: text().array().notNull().default([]),
    /** The bookings that could not be read from it. Null unless that accounts for every fault. */
    unread: jsonb().$type<RevisionIdentity[]>(),
    receivedAt: instant().notNull(),
  },
  (t) => [
    oneOf("inbound_messages_state", t.state, MESSAGE_STATES),
    index("inbound_messages_bookings").using("gin", t.externalIds),
    index("inbound_messages_unreadable").on(t.connectionId).where(sql`${t.state} = 'unreadable'`),
    index("inbound_messages_waiting").on(t.connectionId).where(sql`${t.state} = 'received'`),
  ],
);

/**
 * A text that a thread is reading, or that was set aside because it ended its reader. The row is written
 * before the reading and deleted after it, so one that is left tells of a process that died meanwhile.
 */
export const unfinishedReadings = pgTable(
  "unfinished_readings",
  {
    connectionId: connectionId().notNull(),
    digest: text().notNull(),
    tries: integer().notNull(),
    /** The limit that it passed, if it did. */
    stopped: jsonb().$type<Message>(),
    lastMetAt: instant().notNull(),
  },
  (t) => [primaryKey({ columns: [t.connectionId, t.digest] })],
);

/** A bare cancellation has no dates, and a null could not be a page's cursor. */
export const sortableDate = (column: AnyPgColumn): SQL => sql`coalesce(${column}, '-infinity'::date)`;

/** A booking's current state, worked out from its revisions and kept for lists and counts. */
export const reservations = pgTable(
  "reservations",
  {
    id: uuid().primaryKey().defaultRandom(),
    position: counter(),
    propertyId: propertyId(),
    /** Null for the hotel's own bookings. */
    connectionId: uuid().references(() => connections.id),
    origin: text({ enum: ORIGINS }).notNull().default("channel"),
    /** The site that the guest used, where a file or a feed named it. */
    source: text("imported_channel"),
    /** The group block that it picks up from. */
    blockId: uuid().references(() => blocks.id),
    externalId: text().notNull(),
    status: text({ enum: RESERVATION_STATUSES }).notNull(),
    guestName: text(),
    total: money(),
    currency: text(),
    checkIn: night(),
    checkOut: night(),
    bookedAt: instant().notNull(),
    /** Its file did not say when it was made, so `bookedAt` is the time of the import. */
    undated: boolean().notNull().default(false),
    /** Or marked as a no-show. Null also where its file did not say when. */
    cancelledAt: instant(),
    /** The reservation that this one was a duplicate of. It is then cancelled, and no list or report has it. */
    mergedInto: uuid(),
    /** See `referenceEnds`. */
    referenceEnds: text().array().notNull().default([]),
    updatedAt: instant().notNull(),
    details: jsonb().$type<Revision>().notNull(),
    /** Those under which its stays were sold. Unlike the rest, they cannot be worked out again later. */
    terms: jsonb().$type<BookingTerms>(),
    /** The words of its references, a bar, and the words of its guests. */
    searchText: text().notNull().default(""),
    sortName: text().notNull().default(""),
    erasedAt: instant(),
  },
  (t) => [
    // Two files may well give one reference to different bookings.
    uniqueIndex("reservations_delivered")
      .on(t.connectionId, t.externalId)
      .where(sql`${t.origin} = 'channel'`),
    uniqueIndex("reservations_manual").on(t.propertyId, t.externalId).where(sql`${t.origin} = 'manual'`),
    index("reservations_reference").on(t.propertyId, t.externalId),
    // Every new booking searches it, so it must keep no unsorted list of recent entries.
    index("reservations_reference_ends").using("gin", t.referenceEnds).with({ fastupdate: false }),
    index("reservations_cancelled").on(t.propertyId, t.cancelledAt).where(sql`${t.status} = 'cancelled'`),
    index("reservations_merged").on(t.mergedInto).where(sql`${t.mergedInto} is not null`),
    index("reservations_virtual_card").on(t.propertyId).where(sql`${t.details} -> 'virtualCard' is not null`),
    index("reservations_block").on(t.blockId).where(sql`${t.blockId} is not null`),
    uniqueIndex("reservations_position").on(t.position),
    // One index for each sort order of the list. Each also includes the other dates and the status, so that
    // a filter on those can skip rows without reading them from the table.
    index("reservations_by_booking").on(
      t.propertyId,
      t.bookedAt,
      t.position,
      sortableDate(t.checkIn),
      sortableDate(t.checkOut),
      t.status,
    ),
    index("reservations_by_arrival").on(
      t.propertyId,
      sortableDate(t.checkIn),
      t.position,
      sortableDate(t.checkOut),
      t.bookedAt,
      t.status,
    ),
    index("reservations_by_departure").on(
      t.propertyId,
      sortableDate(t.checkOut),
      t.position,
      sortableDate(t.checkIn),
      t.bookedAt,
      t.status,
    ),
    index("reservations_by_guest").on(
      t.propertyId,
      t.sortName,
      t.position,
      sortableDate(t.checkIn),
      sortableDate(t.checkOut),
      t.bookedAt,
      t.status,
    ),
    index("reservations_source").on(t.propertyId, t.origin, t.connectionId, t.status),
    index("reservations_search").using("gin", t.searchText.op("gin_trgm_ops")),
    oneOf("reservations_origin", t.origin, ORIGINS),
    oneOf("reservations_status", t.status, RESERVATION_STATUSES),
  ],
);

export const reservationId = () => uuid().references(() => reservations.id, { onDelete: "cascade" });

/** One file of bookings that was imported. The revisions that it wrote name it, so that it can be undone. */
export const bookingImports = pgTable(
  "booking_imports",
  {
    id: uuid().primaryKey(),
    position: counter(),
    propertyId: propertyId(),
    author: text().notNull(),
    added: integer().notNull(),
    supplemented: integer().notNull(),
    /** It was part of the guided move, which the first-run guide then leads back to. */
    guided: boolean().notNull().default(false),
    createdAt: instant().notNull(),
    undoneAt: instant(),
  },
  (t) => [index("booking_imports_latest").on(t.propertyId, t.position)],
);

export const revisions = pgTable(
  "revisions",
  {
    id: counter().primaryKey(),
    reservationId: reservationId().notNull(),
    messageId: bigint({ mode: "number" }).references(() => inboundMessages.id, { onDelete: "set null" }),
    importId: uuid(),
    /** Its place in the order of receipt. */
    receipt: bigint({ mode: "number" }).notNull(),
    revision: jsonb().$type<Revision>().notNull(),
    /** Who made it, when no channel did. */
    author: text(),
    override: jsonb().$type<Override>(),
    receivedAt: instant().notNull(),
  },
  (t) => [
    index("revisions_reservation").on(t.reservationId),
    index("revisions_message").on(t.messageId),
    index("revisions_received").on(t.receivedAt).where(sql`${t.importId} is null`),
    index("revisions_import").on(t.importId).where(sql`${t.importId} is not null`),
  ],
);

/** The stays of a reservation's latest revision, in the same order, with the rooms they map to. */
export const stays = pgTable(
  "stays",
  {
    reservationId: reservationId().notNull(),
    position: integer().notNull(),
    roomTypeId: roomTypeId(),
    roomRateId: roomRateId(),
    /** The room type that the hotel chose in place of the one that the channel sold. */
    movedTo: roomTypeId(),
    /** For a group's member who was moved out of its block's rooms: the room type that it still picks up. */
    pickedUpAs: roomTypeId(),
    checkIn: night().notNull(),
    checkOut: night().notNull(),
    /** Adults and children. Where the room type is sold by the bed, each takes one. */
    guests: integer().notNull().default(1),
    /** Whether it takes a room. */
    counted: boolean().notNull(),
  },
  (t) => [
    primaryKey({ columns: [t.reservationId, t.position] }),
    check("stays_dates", sql`${t.checkIn} < ${t.checkOut}`),
    index("stays_sold").on(t.roomTypeId, t.checkOut, t.checkIn).where(sql`${t.counted}`),
    index("stays_room").on(t.roomTypeId, t.checkOut, t.checkIn),
  ],
);

/** The history of a channel's stays that were moved. The hotel's own bookings move by a revision. */
export const stayMoves = pgTable(
  "stay_moves",
  {
    id: counter().primaryKey(),
    reservationId: reservationId().notNull(),
    position: integer().notNull(),
    fromRoomTypeId: roomTypeId(),
    toRoomTypeId: roomTypeId().notNull(),
    author: text().notNull(),
    override: jsonb().$type<Override>(),
    createdAt: instant().notNull(),
  },
  (t) => [index("stay_moves_reservation").on(t.reservationId)],
);

export const reservationNotes = pgTable(
  "reservation_notes",
  {
    id: counter().primaryKey(),
    reservationId: reservationId().notNull(),
    author: text().notNull(),
    text: text().notNull(),
    createdAt: instant().notNull(),
  },
  (t) => [index("reservation_notes_reservation").on(t.reservationId)],
);

/** What the hotel has told a booking's site. The row is written before the request, so that it goes once. */
export const siteReports = pgTable(
  "site_reports",
  {
    reservationId: reservationId().notNull(),
    kind: text({ enum: REPORT_KINDS }).notNull(),
    author: text().notNull(),
    sentAt: instant().notNull(),
    /** False while no reply has said that the channel took it. */
    confirmed: boolean().notNull().default(false),
  },
  (t) => [primaryKey({ columns: [t.reservationId, t.kind] })],
);

/** That somebody charged a booking's virtual card, and the balance that it then had. */
export const cardTicks = pgTable(
  "card_ticks",
  {
    id: counter().primaryKey(),
    reservationId: reservationId().notNull(),
    balance: money(),
    currency: text(),
    author: text().notNull(),
    createdAt: instant().notNull(),
  },
  (t) => [index("card_ticks_reservation").on(t.reservationId, t.id)],
);

export const problems = pgTable(
  "problems",
  {
    id: uuid().primaryKey().defaultRandom(),
    propertyId: propertyId(),
    kind: text({ enum: PROBLEM_KINDS }).notNull(),
    /** Names the cause, so that one cause is one open problem. */
    subject: text().notNull(),
    /** In English. It holds no guest details, since every role reads it. */
    message: text().notNull(),
    /** The same as data. Null in a row of the first release. */
    said: jsonb().$type<Message>(),
    urgent: boolean().notNull(),
    connectionId: connectionId(),
    reservationId: reservationId(),
    /** The reservation that `reservationId` may be a duplicate of. */
    twinId: reservationId(),
    messageId: bigint({ mode: "number" }).references(() => inboundMessages.id, { onDelete: "cascade" }),
    roomTypeId: roomTypeId(),
    roomRateId: roomRateId(),
    blockId: blockId(),
    firstNight: night(),
    lastNight: night(),
    openedAt: instant().notNull(),
    closedAt: instant(),
  },
  (t) => [
    uniqueIndex("problems_open").on(t.propertyId, t.kind, t.subject).where(sql`${t.closedAt} is null`),
    index("problems_reservation").on(t.reservationId),
    index("problems_twin").on(t.twinId).where(sql`${t.twinId} is not null`),
  ],
);
