import { sql } from "drizzle-orm";
import {
  boolean,
  index,
  integer,
  jsonb,
  pgTable,
  primaryKey,
  text,
  uniqueIndex,
  uuid,
} from "drizzle-orm/pg-core";
import { LANGUAGE_CODES } from "@/domain/language";
import { type Permission, ROLES } from "@/domain/roles";
import { propertyId } from "./catalog";
import { counter, instant, oneOf } from "./columns";

export const users = pgTable(
  "users",
  {
    id: uuid().primaryKey().defaultRandom(),
    email: text().notNull(),
    name: text().notNull(),
    /** Empty for an app, and for a person who has only ever used single sign-on. */
    passwordHash: text().notNull(),
    /** Null: their browser's. */
    language: text({ enum: LANGUAGE_CODES }),
    createsProperties: boolean().notNull().default(false),
    /** An API app is a user, so that changes have one kind of author. Its address is a placeholder. */
    isApp: boolean().notNull().default(false),
    /** Raised to end every session. */
    sessionEpoch: integer().notNull().default(0),
    /** Encrypted. It is in force only once a first code has been entered, which sets `totpStep`. */
    totpSecret: text(),
    /** The time step of the last code used, which may not be used again. */
    totpStep: integer(),
    recoveryHashes: text().array().notNull().default([]),
    /** The single sign-on provider's issuer and its id for the person. */
    oidcSubject: text().unique(),
  },
  (t) => [uniqueIndex("users_email").on(sql`lower(${t.email})`)],
);

const userId = () => uuid().references(() => users.id, { onDelete: "cascade" });

export const memberships = pgTable(
  "memberships",
  {
    userId: userId().notNull(),
    propertyId: propertyId(),
    role: text({ enum: ROLES }).notNull(),
    /** Set for an app, which has these permissions in place of a role. */
    permissions: text().array().$type<Permission[]>(),
  },
  (t) => [primaryKey({ columns: [t.userId, t.propertyId] }), oneOf("memberships_role", t.role, ROLES)],
);

/**
 * An API key acts as its user. An app's client secret does not: it is exchanged for tokens, which act as
 * the app until they expire.
 */
export const apiKeys = pgTable("api_keys", {
  id: uuid().primaryKey().defaultRandom(),
  userId: userId().notNull(),
  name: text().notNull(),
  kind: text({ enum: ["key", "client-secret", "token"] })
    .notNull()
    .default("key"),
  hash: text().notNull().unique(),
  createdAt: instant().notNull(),
  expiresAt: instant(),
});

/** Sessions that were signed out. They are kept for good, since a copy of the cookie can renew itself. */
export const endedSessions = pgTable("ended_sessions", { id: uuid().primaryKey() });

export const setupTokens = pgTable("setup_tokens", { hash: text().primaryKey() });

export const invitations = pgTable(
  "invitations",
  {
    id: uuid().primaryKey().defaultRandom(),
    propertyId: propertyId(),
    /** In lower case. */
    email: text().notNull(),
    role: text({ enum: ROLES }).notNull(),
    /** An invitation to several properties is a row in each, all with the hash of its one link. */
    hash: text().notNull(),
    expiresAt: instant().notNull(),
    /** Null for one that was sent before this was recorded. */
    invitedBy: userId(),
  },
  (t) => [
    uniqueIndex("invitations_email").on(t.propertyId, t.email),
    index("invitations_hash").on(t.hash),
    oneOf("invitations_role", t.role, ROLES),
  ],
);

export const passwordResets = pgTable("password_resets", {
  userId: userId().primaryKey(),
  hash: text().notNull().unique(),
  expiresAt: instant().notNull(),
});

/** Tries at a password or a code, counted in the database so that every web process sees them. */
export const attempts = pgTable("attempts", {
  /** A hash of the account, the network address, or both. */
  subject: text().primaryKey(),
  count: integer().notNull(),
  expiresAt: instant().notNull(),
});

export const auditEntries = pgTable(
  "audit_entries",
  {
    id: counter().primaryKey(),
    propertyId: propertyId(),
    actor: text().notNull(),
    deed: text().notNull(),
    details: jsonb().$type<Record<string, unknown>>().notNull(),
    createdAt: instant().notNull(),
  },
  (t) => [index("audit_entries_newest").on(t.propertyId, t.id)],
);

/** The answer to a write that carried an Idempotency-Key. */
export const idempotentAnswers = pgTable(
  "idempotent_answers",
  {
    userId: userId().notNull(),
    key: text().notNull(),
    /** A hash of the request. */
    fingerprint: text().notNull(),
    status: integer().notNull(),
    /** Encrypted, since it may hold a guest or a new secret. */
    body: text().notNull(),
    /** Whether it may hold a guest or a block's contact. An erasure decrypts only those that do. */
    namesPeople: boolean().notNull().default(true),
    expiresAt: instant().notNull(),
  },
  (t) => [primaryKey({ columns: [t.userId, t.key] })],
);
