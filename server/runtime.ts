import { type Logger, pino } from "pino";
import { z } from "zod";
import { describeIssues } from "@/domain/input";
import type { Connector } from "./channels/connector";
import { connectors } from "./channels/registry";
import { type Database, openDatabase } from "./db/database";
import { createEventFeed } from "./events";
import { createPacer } from "./pace";
import { type Cipher, createCipher, deriveKey } from "./secrets";

const environment = z.object({
  DATABASE_URL: z.string().min(1),
  ROOMWIRE_SECRET: z.string().min(1),
  ROOMWIRE_URL: z.url(),
  ROOMWIRE_ALLOW_PRIVATE_ENDPOINTS: z.enum(["true", "loopback", "false"]).default("false"),
  ROOMWIRE_SANDBOX_URL: z.url().optional(),
  ROOMWIRE_SMTP_URL: z.url().optional(),
  ROOMWIRE_MAIL_FROM: z.string().optional(),
  ROOMWIRE_OIDC_ISSUER: z.url().optional(),
  ROOMWIRE_OIDC_CLIENT_ID: z.string().optional(),
  ROOMWIRE_OIDC_CLIENT_SECRET: z.string().optional(),
  ROOMWIRE_REQUESTS_PER_SECOND: z.coerce.number().min(1).default(500),
  ROOMWIRE_MESSAGE_LOG_DAYS: z.coerce.number().int().min(1).max(3650).default(30),
  ROOMWIRE_LOG_LEVEL: z.enum(["debug", "info", "warn", "error", "silent"]).default("warn"),
});

/** Everything outside a use case that it may touch. A test gives its own clock and connectors. */
export interface Runtime {
  db: Database;
  databaseUrl: string;
  now(): Date;
  log: Logger;
  cipher: Cipher;
  sessionKey: string;
  connectors: Connector[];
  follow: ReturnType<typeof createEventFeed>;
  /** Where people and channels reach this installation. */
  url: string;
  privateEndpoints: "true" | "loopback" | "false";
  /** How long the log of requests and replies is kept. */
  logDays: number;
  /** Set in the demo only. */
  sandboxUrl: string | null;
  /** Null when no mail server is set. */
  mail: { url: string; from: string } | null;
  /** Null without single sign-on. */
  oidc: { issuer: string; clientId: string; clientSecret: string } | null;
  /** Refuses a user, app or channel that is asking too often. */
  pace(who: string): void;
  close(): Promise<void>;
}

export function openRuntime(env: Record<string, string | undefined> = process.env): Runtime {
  const parsed = environment.safeParse(Object.fromEntries(Object.entries(env).filter(([, value]) => value)));
  if (!parsed.success) throw new Error(`A setting is wrong. ${describeIssues(parsed.error)}`);
  const settings = parsed.data;
  const smtpUrl = settings.ROOMWIRE_SMTP_URL;
  const {
    ROOMWIRE_OIDC_ISSUER: issuer,
    ROOMWIRE_OIDC_CLIENT_ID: clientId,
    ROOMWIRE_OIDC_CLIENT_SECRET: clientSecret,
  } = settings;
  if (new Set([!issuer, !clientId, !clientSecret]).size > 1)
    throw new Error(
      "A setting is wrong. Single sign-on needs ROOMWIRE_OIDC_ISSUER, ROOMWIRE_OIDC_CLIENT_ID and ROOMWIRE_OIDC_CLIENT_SECRET.",
    );
  const { hostname } = new URL(settings.ROOMWIRE_URL);
  const { client, db } = openDatabase(settings.DATABASE_URL);

  return {
    db,
    databaseUrl: settings.DATABASE_URL,
    now: () => new Date(),
    log: pino({ level: settings.ROOMWIRE_LOG_LEVEL, serializers: { err: describeError } }),
    cipher: createCipher(settings.ROOMWIRE_SECRET),
    sessionKey: deriveKey(settings.ROOMWIRE_SECRET, "sessions").toString("base64"),
    connectors,
    follow: createEventFeed(client),
    url: settings.ROOMWIRE_URL.replace(/\/$/, ""),
    privateEndpoints: settings.ROOMWIRE_ALLOW_PRIVATE_ENDPOINTS,
    logDays: settings.ROOMWIRE_MESSAGE_LOG_DAYS,
    sandboxUrl: settings.ROOMWIRE_SANDBOX_URL ?? null,
    mail: smtpUrl
      ? { url: smtpUrl, from: settings.ROOMWIRE_MAIL_FROM ?? `Roomwire <roomwire@${hostname}>` }
      : null,
    oidc:
      issuer && clientId && clientSecret
        ? { issuer: issuer.replace(/\/$/, ""), clientId, clientSecret }
        : null,
    pace: createPacer(settings.ROOMWIRE_REQUESTS_PER_SECOND),
    close: () => client.end({ timeout: 5 }),
  };
}

/** Logs the root cause alone: a failed query's own error quotes its parameters, guests included. */
function describeError(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  return error.cause ? describeError(error.cause) : (error.stack ?? error.message);
}

const shared = globalThis as { roomwireRuntime?: Runtime };

/** The web process's runtime. Next.js loads a module once per route, so it lives on `globalThis`. */
export function webRuntime(): Runtime {
  shared.roomwireRuntime ??= openRuntime();
  return shared.roomwireRuntime;
}
