import { sql } from "drizzle-orm";
import { index, integer, jsonb, pgTable, primaryKey, text, uniqueIndex, uuid } from "drizzle-orm/pg-core";
import type { Texts } from "@/domain/content/texts";
import type { BookingPage, Extra } from "@/domain/direct/page";
import type { Revision } from "@/domain/reservations/revision";
import { propertyId, roomTypeId } from "./catalog";
import { bytes, instant, money, night, oneOf } from "./columns";
import { connections } from "./connections";
import { reservationId } from "./reservations";

export const bookingPages = pgTable("booking_pages", {
  propertyId: propertyId().primaryKey(),
  colour: text(),
  logo: jsonb().$type<NonNullable<BookingPage["logo"]>>(),
  /** A PNG, which only its address and backups read. */
  logoFile: bytes(),
  terms: jsonb().$type<Texts>().notNull().default({}),
  privacy: jsonb().$type<Texts>().notNull().default({}),
  extras: jsonb().$type<Extra[]>().notNull().default([]),
});

/** Rooms that are off sale on every channel for a while, because a guest is paying or has an offer. */
export const heldRooms = pgTable(
  "held_rooms",
  {
    /** The id of the order or the offer. */
    holdId: uuid().notNull(),
    position: integer().notNull(),
    propertyId: propertyId(),
    roomTypeId: roomTypeId().notNull(),
    checkIn: night().notNull(),
    checkOut: night().notNull(),
    guests: integer().notNull(),
    until: instant().notNull(),
  },
  (t) => [primaryKey({ columns: [t.holdId, t.position] }), index("held_rooms_room").on(t.roomTypeId)],
);

/** "paying" until the money is in, and "lapsed" if that did not happen in time. */
const ORDER_STATES = ["paying", "booked", "lapsed"] as const;

/** A guest's press of the Book button, and what came of it. */
export const orders = pgTable(
  "direct_orders",
  {
    id: uuid().primaryKey().defaultRandom(),
    propertyId: propertyId(),
    connectionId: uuid()
      .notNull()
      .references(() => connections.id),
    state: text({ enum: ORDER_STATES }).notNull(),
    /** Of the key that its form was given, by which a repeat is known. */
    keyHash: text().notNull(),
    /** The secret part of the guest's link: encrypted for their mail, and hashed to find it by. */
    link: text().notNull(),
    linkHash: text().notNull(),
    /** The booking that it will be. Null once it is one, and some days after it has lapsed. */
    draft: jsonb().$type<Revision>(),
    reservationId: reservationId(),
    /** To be paid online, in the draft's currency, before it is booked. 0: all is paid at the hotel. */
    due: money().notNull(),
    payBy: instant(),
    /** The guest's, such as "de-AT". */
    locale: text().notNull(),
    roomNights: integer().notNull(),
    /** Keyed digests, for the limits and to know a repeat. They are cleared after a day. */
    visitor: text(),
    email: text(),
    contents: text(),
    createdAt: instant().notNull(),
    /** When to see whether the guest must be told something. */
    mailAt: instant(),
    mailFailures: integer().notNull().default(0),
    /** A digest of what the guest was last told. */
    mailed: text(),
  },
  (t) => [
    oneOf("direct_orders_state", t.state, ORDER_STATES),
    uniqueIndex("direct_orders_key").on(t.keyHash),
    uniqueIndex("direct_orders_link").on(t.linkHash),
    index("direct_orders_reservation").on(t.reservationId),
    index("direct_orders_latest").on(t.propertyId, t.createdAt),
    index("direct_orders_mail").on(t.mailAt).where(sql`${t.mailAt} is not null`),
    index("direct_orders_paying").on(t.payBy).where(sql`${t.state} = 'paying'`),
  ],
);

/** How often the booking page was searched, by the day of arrival that was asked for. */
export const searchCounts = pgTable(
  "search_counts",
  {
    propertyId: propertyId(),
    checkIn: night().notNull(),
    searches: integer().notNull(),
    /** Those of them that found no room. */
    empty: integer().notNull(),
  },
  (t) => [primaryKey({ columns: [t.propertyId, t.checkIn] })],
);

/** What was asked for in the searches that found no room. */
export const emptySearches = pgTable(
  "empty_searches",
  {
    propertyId: propertyId(),
    checkIn: night().notNull(),
    nights: integer().notNull(),
    adults: integer().notNull(),
    children: integer().notNull(),
    searches: integer().notNull(),
    lastAskedOn: night().notNull(),
  },
  (t) => [
    primaryKey({
      name: "empty_searches_stay",
      columns: [t.propertyId, t.checkIn, t.nights, t.adults, t.children],
    }),
  ],
);
