import { randomBytes } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import { z } from "zod";
import { hotelsOfAccount, reachable } from "../core/accounts";
import type { ChannelRequest, Received, Reply, World } from "../core/channel";
import { jsonReply, mediaType, parseAs } from "../core/http";
import type { Hotel } from "../core/state";
import { newRuid } from "./replies";

export const CHANNEL = "booking-com";

const HOUR_MS = 3_600_000;
const TOKENS_PER_HOUR = 30;

const exchangeSchema = z.object({ client_id: z.string(), client_secret: z.string() });

/** Inference: the statuses and bodies of the token host's refusals. */
const refusal = (status: number, message: string) => jsonReply(status, { message, ruid: newRuid() });

export function receiveTokenExchange(request: ChannelRequest, world: World): Received {
  const credentials = readCredentials(request);
  const hotels = credentials ? hotelsOfAccount(world.store.state, CHANNEL, credentials) : [];
  return {
    operation: "token",
    hotels: reachable(hotels),
    answer() {
      if (!credentials) return refusal(400, "Send client_id and client_secret as application/json");
      if (hotels.length === 0) return refusal(401, "Invalid client_id or client_secret");
      return issueToken(world, credentials);
    },
  };
}

/** The hotels that the bearer token covers, and whether it is still good. */
export function authenticate(request: ChannelRequest, world: World): { hotels: Hotel[]; valid: boolean } {
  const { state } = world.store;
  const token = state.tokens.find(
    ({ channel, value }) => channel === CHANNEL && request.headers.authorization === `Bearer ${value}`,
  );
  if (!token) return { hotels: [], valid: false };
  const hotels = hotelsOfAccount(state, CHANNEL, token.credentials);
  return { hotels, valid: hotels.length > 0 && world.now().getTime() < token.expiresAt };
}

function readCredentials({ headers, body }: ChannelRequest) {
  if (mediaType(headers["content-type"]) !== "application/json") return null;
  const sent = parseAs(exchangeSchema, body);
  return sent ? { clientId: sent.client_id, clientSecret: sent.client_secret } : null;
}

function issueToken({ store, now }: World, credentials: Hotel["credentials"]): Reply {
  const issuedAt = now().getTime();
  const others = store.state.tokens.filter((token) => token.channel !== CHANNEL);
  const lastHour = store.state.tokens.filter(
    (token) => token.channel === CHANNEL && token.issuedAt > issuedAt - HOUR_MS,
  );
  const own = lastHour.filter((token) => isDeepStrictEqual(token.credentials, credentials));
  if (own[0] && own.length >= TOKENS_PER_HOUR) {
    const reply = refusal(429, `At most ${TOKENS_PER_HOUR} tokens are issued an hour`);
    const wait = Math.ceil((own[0].issuedAt + HOUR_MS - issuedAt) / 1000);
    return { ...reply, headers: { ...reply.headers, "retry-after": String(wait) } };
  }

  const expiresAt = issuedAt + HOUR_MS;
  const claims = {
    iat: Math.floor(issuedAt / 1000),
    exp: Math.floor(expiresAt / 1000),
    machine_account_id: credentials.clientId,
    provider_id: "1",
    test: true,
  };
  // Tokens are looked up, not verified, so random bytes serve as the signature.
  const value = [JSON.stringify({ alg: "HS256", typ: "JWT" }), JSON.stringify(claims)]
    .map((part) => Buffer.from(part))
    .concat(randomBytes(32))
    .map((part) => part.toString("base64url"))
    .join(".");
  store.state.tokens = [
    ...others,
    ...lastHour,
    { value, channel: CHANNEL, credentials, issuedAt, expiresAt },
  ];
  store.changed();
  return jsonReply(200, { jwt: value, ruid: newRuid() });
}
