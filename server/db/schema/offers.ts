import { index, jsonb, pgTable, text, uniqueIndex, uuid } from "drizzle-orm/pg-core";
import type { Stay } from "@/domain/reservations/revision";
import { propertyId } from "./catalog";
import { instant } from "./columns";
import { orders } from "./direct";

/** A few priced rooms, of which a guest may book one by a link. */
export const offers = pgTable(
  "offers",
  {
    id: uuid().primaryKey().defaultRandom(),
    propertyId: propertyId(),
    /** As an order's. */
    link: text().notNull(),
    linkHash: text().notNull(),
    guestName: text().notNull(),
    note: text().notNull(),
    /** For the same dates and party, in our own codes. */
    options: jsonb().$type<Stay[]>().notNull(),
    currency: text().notNull(),
    author: text().notNull(),
    createdAt: instant().notNull(),
    /** Withdrawing it moves this to that moment. */
    expiresAt: instant().notNull(),
    /** The latest one made from it. If that lapses unpaid, the offer can be taken again. */
    orderId: uuid().references(() => orders.id, { onDelete: "set null" }),
  },
  (t) => [uniqueIndex("offers_link").on(t.linkHash), index("offers_latest").on(t.propertyId, t.expiresAt)],
);
