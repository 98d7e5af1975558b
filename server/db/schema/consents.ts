import { pgTable, text, uuid } from "drizzle-orm/pg-core";
import { users } from "./access";
import { instant } from "./columns";
import { connectionId } from "./connections";

/** An admin has left for a channel's consent page, and may come back once. */
export const consentVisits = pgTable("consent_visits", {
  stateHash: text().primaryKey(),
  connectionId: connectionId().notNull(),
  userId: uuid()
    .notNull()
    .references(() => users.id, { onDelete: "cascade" }),
  expiresAt: instant().notNull(),
});

/**
 * What a person's consent has given a connection. It is apart from the connection's row, because the token
 * changes every hour, and a change to that row is a change of the set-up.
 */
export const channelGrants = pgTable("channel_grants", {
  /** The connection's `grantId`. */
  id: uuid().primaryKey().defaultRandom(),
  connectionId: connectionId().notNull().unique(),
  /** Encrypted. */
  refreshToken: text().notNull(),
  /** Somebody is using the token, and nobody else may until then. */
  renewingUntil: instant(),
});
