import { and, eq, ne, sql } from "drizzle-orm";
import { msg } from "@/domain/message";
import { ChannelFailure } from "@/server/channels/channel-failure";
import type { Link } from "@/server/channels/contract/link";
import { createHttp, type Exchange } from "@/server/channels/http";
import { storable } from "@/server/db/database";
import { prepared } from "@/server/db/prepared";
import { type Cause, connections, exchanges } from "@/server/db/schema/connections";
import type { Setup } from "@/server/projection/setup";
import type { Runtime } from "@/server/runtime";
import type { Connection } from "@/server/store/connection-rows";
import { markConnection } from "@/server/store/mark-dirty";
import { createHider } from "./hide-secrets";
import { sharedToken } from "./shared-token";

type Entry = typeof exchanges.$inferInsert;

/** The log keeps this many characters of a body. */
const LOGGED_LENGTH = 500_000;

const insertExchange = prepared<Entry>()(
  (
    {
      connectionId,
      direction,
      purpose,
      url,
      request,
      status,
      reply,
      outcome,
      note,
      causes,
      durationMs,
      createdAt,
    },
    db,
  ) =>
    db.insert(exchanges).values({
      connectionId,
      direction,
      purpose,
      url,
      request,
      status,
      reply,
      outcome,
      note,
      causes,
      durationMs,
      createdAt,
    }),
);

export async function logExchange({ db, now }: Runtime, entry: Omit<Entry, "createdAt">): Promise<void> {
  const loggable = (text: string) =>
    storable(text.length > LOGGED_LENGTH ? `${text.slice(0, LOGGED_LENGTH)}… (cut)` : text);
  await insertExchange(db, {
    ...entry,
    causes: entry.causes ?? [],
    request: loggable(entry.request),
    reply: loggable(entry.reply),
    note: entry.note && loggable(entry.note),
    createdAt: now(),
  });
}

export interface Call<T> {
  result: T | ChannelFailure;
  /** Writes the call's requests to the log, once it is known what came of them. */
  log(outcome?: Entry["outcome"], note?: string): Promise<void>;
}

/** Runs one of a connector's calls. Whatever goes wrong in it comes back as a `ChannelFailure`. */
export async function callChannel<T>(
  runtime: Runtime,
  setup: Setup,
  call: (link: Link<unknown, unknown>) => Promise<T>,
  { signal, causes }: { signal?: AbortSignal; causes?: Cause[] } = {},
): Promise<Call<T>> {
  const { connection, connector, terms } = setup;
  const made: Exchange[] = [];
  const hider = createHider();
  let result: T | ChannelFailure;
  try {
    const credentials = connector.credentials.schema.parse(readCredentials(runtime, connection));
    for (const { name, secret } of connector.credentials.form)
      if (secret) hider.add(Reflect.get(Object(credentials), name));
    hider.add(connection.inboundSecret && runtime.cipher.decrypt(connection.inboundSecret));
    const http = createHttp({
      privateEndpoints: runtime.privateEndpoints,
      resolve: runtime.resolve,
      timeoutMs: connector.limits.timeoutMs,
      signal,
      onExchange: (exchange) => void made.push({ ...exchange, reply: hider.inText(exchange.reply) }),
    });
    const learned = { ...connection.learned };
    const token = sharedToken(runtime, connection, credentials);
    result = await call({
      ...terms,
      learned,
      learn(facts) {
        Object.assign(learned, facts);
        return learn(runtime, setup, facts);
      },
      credentials,
      endpoint: connection.endpoint,
      now: runtime.now,
      token,
      http(request) {
        hider.add(request.headers?.authorization?.split(" ").at(-1));
        return http(request);
      },
    }).finally(token.release);
  } catch (error) {
    if (error instanceof ChannelFailure) result = error;
    else {
      runtime.log.error({ err: error, connection: connection.id }, "A call to a channel broke");
      result = new ChannelFailure("retry", msg("connection.callBroke"), { mayLandLate: true });
    }
  }

  result = hider.inResult(result);
  const failure = result instanceof ChannelFailure ? result : null;
  return {
    result,
    async log(outcome = failure ? "failed" : "ok", note = failure?.message) {
      for (const exchange of made) {
        const { purpose, url, request, status, reply, durationMs } = exchange;
        const earlier = {
          outcome: status !== null && status < 300 ? "ok" : "failed",
          note: exchange.error,
        } as const;
        const ending = exchange === made.at(-1) ? { outcome, note } : earlier;
        await logExchange(runtime, {
          connectionId: connection.id,
          direction: "out",
          purpose,
          url,
          request,
          status,
          reply,
          durationMs,
          causes,
          ...ending,
        });
      }
    },
  };
}

async function learn({ db }: Runtime, { connection, window }: Setup, facts: Record<string, unknown>) {
  const learned = sql`${connections.learned} || ${JSON.stringify(facts)}::jsonb`;
  const sameHotel = and(eq(connections.id, connection.id), eq(connections.hotelCode, connection.hotelCode));
  await db.transaction(async (tx) => {
    const [changed] = await tx
      .update(connections)
      .set({ learned })
      .where(and(sameHotel, ne(connections.learned, learned)))
      .returning({ state: connections.state });
    if (changed && changed.state !== "inactive")
      await markConnection(tx, connection.id, [{ ...window, bulk: true }]);
  });
}

function readCredentials({ cipher }: Runtime, connection: Connection): unknown {
  const text = cipher.decrypt(connection.credentials);
  if (text !== null) return JSON.parse(text);
  // The channel has rejected nothing, so the connection is not paused: the right secret mends it by itself.
  throw new ChannelFailure("retry", msg("connection.otherSecret"), { neverSent: true });
}
