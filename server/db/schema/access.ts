import { sql } from "drizzle-orm";
import { boolean, pgTable, primaryKey, text, uniqueIndex, uuid } from "drizzle-orm/pg-core";
import { ROLES } from "@/domain/roles";
import { propertyId } from "./catalog";
import { instant, oneOf } from "./columns";

export const users = pgTable(
  "users",
  {
    id: uuid().primaryKey().defaultRandom(),
    email: text().notNull(),
    name: text().notNull(),
    passwordHash: text().notNull(),
    createsProperties: boolean().notNull().default(false),
  },
  (t) => [uniqueIndex("users_email").on(sql`lower(${t.email})`)],
);

export const userId = () => uuid().references(() => users.id, { onDelete: "cascade" });

export const memberships = pgTable(
  "memberships",
  {
    userId: userId().notNull(),
    propertyId: propertyId(),
    role: text({ enum: ROLES }).notNull(),
  },
  (t) => [primaryKey({ columns: [t.userId, t.propertyId] }), oneOf("memberships_role", t.role, ROLES)],
);

/** A key acts as the user who made it. */
export const apiKeys = pgTable("api_keys", {
  id: uuid().primaryKey().defaultRandom(),
  userId: userId().notNull(),
  name: text().notNull(),
  hash: text().notNull().unique(),
  createdAt: instant().notNull(),
});

export const setupTokens = pgTable("setup_tokens", { hash: text().primaryKey() });
