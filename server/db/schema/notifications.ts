import { sql } from "drizzle-orm";
import {
  boolean,
  check,
  foreignKey,
  index,
  integer,
  jsonb,
  pgTable,
  text,
  unique,
  uuid,
} from "drizzle-orm/pg-core";
import { LANGUAGE_CODES } from "@/domain/language";
import { memberships } from "./access";
import { counter, instant, serialId } from "./columns";
import { problems, reservationId } from "./reservations";

/** A browser that gets one property's notifications by web push. It goes with its person's membership. */
export const devices = pgTable(
  "devices",
  {
    id: serialId(),
    userId: uuid().notNull(),
    propertyId: integer().notNull(),
    /** At the push service of the browser's maker. */
    endpoint: text().notNull(),
    keys: jsonb().$type<{ p256dh: string; auth: string }>().notNull(),
    /** The browser's, for a person who has chosen none. */
    language: text({ enum: LANGUAGE_CODES }).notNull(),
    bookings: boolean().notNull(),
    problems: boolean().notNull(),
    failures: integer().notNull().default(0),
    sendAfter: instant(),
  },
  (t) => [
    unique("devices_endpoint").on(t.propertyId, t.endpoint),
    foreignKey({
      name: "devices_member",
      columns: [t.userId, t.propertyId],
      foreignColumns: [memberships.userId, memberships.propertyId],
    }).onDelete("cascade"),
  ],
);

/** What a device is still to be told. */
export const deviceItems = pgTable(
  "device_items",
  {
    id: counter().primaryKey(),
    deviceId: integer()
      .notNull()
      .references(() => devices.id, { onDelete: "cascade" }),
    reservationId: reservationId(),
    problemId: uuid().references(() => problems.id, { onDelete: "cascade" }),
  },
  (t) => [
    index("device_items_device").on(t.deviceId),
    check("device_items_subject", sql`num_nonnulls(${t.reservationId}, ${t.problemId}) = 1`),
  ],
);
