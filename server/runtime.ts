import { mapValues } from "es-toolkit";
import type { Logger } from "pino";
import { z } from "zod";
import type { Language } from "@/domain/language";
import type { Progress } from "@/domain/progress";
import type { Connector } from "./channels/connector";
import type { Resolver } from "./channels/endpoint-guard";
import { allConnectors } from "./channels/registry";
import { type Database, openDatabase } from "./db/database";
import { createEventFeed } from "./events";
import { openLog } from "./log";
import { createPacer } from "./pace";
import { createProgressFeed } from "./progress";
import { createSearchCounter } from "./search-counter";
import { type Cipher, createCipher, deriveKey } from "./secrets";
import { parseSettings, runtimeSettings } from "./settings";
import { THREAD_LIMITS } from "./threads/limits";
import { createPool, type Pool } from "./threads/pool";

const environment = runtimeSettings.safeExtend({
  DATABASE_URL: z.string("is needed"),
  ROOMWIRE_SECRET: z.string("is needed"),
  ROOMWIRE_URL: z.url("must be an address"),
  ROOMWIRE_SANDBOX_URL: z.url().optional(),
});

/** Of the requests that one user may make in a second. */
const GUESTS_SHARES = { visitor: 1 / 20, hotel: 1 / 5 };

/** Everything outside a use case that it may touch. A test gives its own clock and connectors. */
export interface Runtime {
  db: Database;
  /** `db` may be a caller's transaction, and this never is. It is for a write that a rollback must not undo. */
  pool: Database;
  databaseUrl: string;
  now(): Date;
  log: Logger;
  cipher: Cipher;
  sessionKey: string;
  /** The private key by which push services know this installation. */
  notificationKey: Buffer;
  connectors: Connector[];
  events: ReturnType<typeof createEventFeed>;
  uploads: ReturnType<typeof createProgressFeed>;
  searches: ReturnType<typeof createSearchCounter>;
  /** Set for a request whose sender is watching how far its file has come. */
  report?(progress: Progress): void;
  /** Set for a request from one of our pages. */
  browserLanguage?: Language;
  /** Where people and channels reach this installation. */
  url: string;
  /** Where guests reach the booking pages. */
  bookingUrl: string;
  privateEndpoints: "true" | "loopback" | "false";
  /** Looks up the hosts of channels and webhooks, in place of the system's DNS. */
  resolve?: Resolver;
  /** How long the log of requests and replies is kept. */
  logDays: number;
  /** How long the calendar's change log is kept. Null is for ever. */
  changeLogDays: number | null;
  /** Set in the demo only. */
  sandboxUrl: string | null;
  /** Null when no mail server is set. */
  mail: { url: string; from: string } | null;
  /** Null when no metrics are served. */
  metricsToken: string | null;
  /** Null without single sign-on. */
  oidc: { issuer: string; clientId: string; clientSecret: string } | null;
  /** Refuses a user, app or channel that is asking too often. */
  pace(who: string): void;
  /** The same on the booking pages, for one visitor and for all the visitors of one hotel. */
  paceGuests: Record<"visitor" | "hotel", Runtime["pace"]>;
  /** Where outside data is read and files are written, within limits of time and memory. */
  threads: Record<keyof typeof THREAD_LIMITS, Pool>;
  close(): Promise<void>;
}

/** For `silenceMs`, see `openDatabase`. */
export function openRuntime(
  env: Record<string, string | undefined> = process.env,
  { silenceMs }: { silenceMs?: number } = {},
): Runtime {
  const settings = parseSettings(environment, env, (message) => new Error(message));
  const smtpUrl = settings.ROOMWIRE_SMTP_URL;
  const {
    ROOMWIRE_OIDC_ISSUER: issuer,
    ROOMWIRE_OIDC_CLIENT_ID: clientId,
    ROOMWIRE_OIDC_CLIENT_SECRET: clientSecret,
  } = settings;
  const { hostname } = new URL(settings.ROOMWIRE_URL);
  const { client, db } = openDatabase(settings.DATABASE_URL, silenceMs);
  const threads = mapValues(THREAD_LIMITS, (limits) => createPool(limits, env));
  const log = openLog(settings.ROOMWIRE_LOG_LEVEL);
  const searches = createSearchCounter(db, log);

  return {
    db,
    pool: db,
    databaseUrl: settings.DATABASE_URL,
    now: () => new Date(),
    log,
    cipher: createCipher(settings.ROOMWIRE_SECRET, settings.ROOMWIRE_PREVIOUS_SECRET),
    sessionKey: deriveKey(settings.ROOMWIRE_SECRET, "sessions").toString("base64"),
    notificationKey: deriveKey(settings.ROOMWIRE_SECRET, "notifications"),
    connectors: allConnectors,
    events: createEventFeed(client),
    uploads: createProgressFeed(client),
    searches,
    url: settings.ROOMWIRE_URL.replace(/\/$/, ""),
    bookingUrl: (settings.ROOMWIRE_BOOKING_URL ?? settings.ROOMWIRE_URL).replace(/\/$/, ""),
    privateEndpoints: settings.ROOMWIRE_ALLOW_PRIVATE_ENDPOINTS ?? "false",
    metricsToken: settings.ROOMWIRE_METRICS_TOKEN ?? null,
    logDays: settings.ROOMWIRE_MESSAGE_LOG_DAYS,
    changeLogDays: settings.ROOMWIRE_CHANGE_LOG_DAYS ?? null,
    sandboxUrl: settings.ROOMWIRE_SANDBOX_URL ?? null,
    mail: smtpUrl
      ? { url: smtpUrl, from: settings.ROOMWIRE_MAIL_FROM ?? `Roomwire <roomwire@${hostname}>` }
      : null,
    oidc:
      issuer && clientId && clientSecret
        ? { issuer: issuer.replace(/\/$/, ""), clientId, clientSecret }
        : null,
    pace: createPacer(settings.ROOMWIRE_REQUESTS_PER_SECOND),
    paceGuests: mapValues(GUESTS_SHARES, (share) =>
      createPacer(Math.ceil(settings.ROOMWIRE_REQUESTS_PER_SECOND * share)),
    ),
    threads,
    async close() {
      await Promise.all(Object.values(threads).map((pool) => pool.close()));
      await searches.save();
      await client.end({ timeout: 5 });
    },
  };
}

const shared = globalThis as { roomwireRuntime?: Runtime };

/** The web process's runtime. Next.js loads a module once per route, so it lives on `globalThis`. */
export function webRuntime(): Runtime {
  shared.roomwireRuntime ??= openRuntime();
  return shared.roomwireRuntime;
}
