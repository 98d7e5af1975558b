import { sql } from "drizzle-orm";
import {
  boolean,
  check,
  foreignKey,
  integer,
  pgTable,
  primaryKey,
  text,
  unique,
  uuid,
} from "drizzle-orm/pg-core";
import { LANGUAGE_CODES } from "@/domain/language";
import { memberships } from "./access";
import { counter, instant, night } from "./columns";
import { problems, reservationId } from "./reservations";

/** What one person wants to hear from one property. It goes with their membership. */
export const mailChoices = pgTable(
  "mail_choices",
  {
    userId: uuid().notNull(),
    propertyId: integer().notNull(),
    bookings: boolean().notNull(),
    problems: boolean().notNull(),
    /** "07:00" at the hotel. Null: no morning mail. */
    morningAt: text(),
    /** The hotel's last date for which the morning mail was sent, or was not to be. */
    morningDoneOn: night(),
    /** That of the browser in which they asked for mail, for a person who has chosen none. */
    language: text({ enum: LANGUAGE_CODES }).notNull().default("en"),
    failures: integer().notNull().default(0),
    sendAfter: instant(),
  },
  (t) => [
    primaryKey({ columns: [t.userId, t.propertyId] }),
    foreignKey({
      name: "mail_choices_member",
      columns: [t.userId, t.propertyId],
      foreignColumns: [memberships.userId, memberships.propertyId],
    }).onDelete("cascade"),
  ],
);

/** The queue holds references only: a mail is written when it is sent, for the role its reader then has. */
export const mailItems = pgTable(
  "mail_items",
  {
    id: counter().primaryKey(),
    userId: uuid().notNull(),
    propertyId: integer().notNull(),
    reservationId: reservationId(),
    problemId: uuid().references(() => problems.id, { onDelete: "cascade" }),
  },
  (t) => [
    foreignKey({
      name: "mail_items_choice",
      columns: [t.userId, t.propertyId],
      foreignColumns: [mailChoices.userId, mailChoices.propertyId],
    }).onDelete("cascade"),
    unique("mail_items_once").on(t.userId, t.reservationId, t.problemId).nullsNotDistinct(),
    check("mail_items_subject", sql`num_nonnulls(${t.reservationId}, ${t.problemId}) = 1`),
  ],
);
