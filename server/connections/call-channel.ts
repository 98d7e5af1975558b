import { and, eq, ne, sql } from "drizzle-orm";
import { msg, type Words } from "@/domain/message";
import { ChannelFailure } from "@/server/channels/channel-failure";
import type { Link } from "@/server/channels/contract/link";
import { createHttp, type Exchange } from "@/server/channels/http";
import { forbidRestart } from "@/server/db/lock-queues";
import { type Cause, connections } from "@/server/db/schema/connections";
import type { Setup } from "@/server/projection/setup";
import type { Runtime } from "@/server/runtime";
import type { Connection } from "@/server/store/connection-rows";
import { markConnection } from "@/server/store/mark-dirty";
import { grantRenewal, needsConsent } from "./grant";
import { createHider } from "./hide-secrets";
import { type LogEntry, logExchange } from "./log-exchange";
import { textReader } from "./reading/text-reader";
import { sharedToken } from "./shared-token";

export interface Call<T> {
  result: T | ChannelFailure;
  /** Whether every request was answered as a success, and none was a sign-in. */
  wasRoutine: boolean;
  /** The call's requests as the log keeps them, once it is known what came of them. */
  entries(outcome?: LogEntry["outcome"], note?: Words): LogEntry[];
  /** Writes those to the log. */
  log(outcome?: LogEntry["outcome"], note?: Words): Promise<void>;
}

interface CallOptions {
  signal?: AbortSignal;
  /** Runs just before each request leaves, and may abort `signal`. */
  beforeRequest?(): void;
  causes?: Cause[];
}

/** Runs one of a connector's calls. Whatever goes wrong in it comes back as a `ChannelFailure`. */
export async function callChannel<T>(
  runtime: Runtime,
  setup: Setup,
  call: (link: Link<unknown, unknown>) => Promise<T>,
  { signal, beforeRequest, causes }: CallOptions = {},
): Promise<Call<T>> {
  const { connection, connector, terms } = setup;
  forbidRestart(runtime.db);
  const made: Exchange[] = [];
  const hider = createHider();
  let signedIn = false;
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
      reader: textReader(runtime, connection),
      onExchange: (exchange) => void made.push({ ...exchange, reply: hider.inText(exchange.reply) }),
    });
    const learned = { ...connection.learned };
    // One app can be let into many accounts, so a token that a consent has earned serves that consent alone.
    const account = needsConsent(setup) ? [credentials, connection.grantId] : credentials;
    const token = sharedToken(runtime, connection, account);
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
      renewGrant: grantRenewal(runtime, setup, hider.add),
      http(request) {
        hider.add(request.headers?.authorization?.split(" ").at(-1));
        signedIn ||= request.secretReply === true;
        beforeRequest?.();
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
  const succeeded = ({ status }: Exchange) => status !== null && status < 300;
  const entries: Call<T>["entries"] = (outcome = failure ? "failed" : "ok", note = failure?.said) =>
    made.map((exchange) => {
      const { method: _, error, ...logged } = exchange;
      const earlier = { outcome: succeeded(exchange) ? "ok" : "failed", note: error } as const;
      const ending = exchange === made.at(-1) ? { outcome, note } : earlier;
      return { connectionId: connection.id, direction: "out", ...logged, causes, ...ending };
    });
  return {
    result,
    wasRoutine: !signedIn && made.every(succeeded),
    entries,
    async log(...ending) {
      for (const entry of entries(...ending)) await logExchange(runtime, entry);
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
