import { randomUUID } from "node:crypto";
import { hotelsOfAccount } from "../core/accounts";
import type { ChannelRequest, Received, World } from "../core/channel";
import { jsonReply, mediaType } from "../core/http";
import type { Hotel } from "../core/state";
import { CHANNEL } from "./replies";

const LIFE_SECONDS = 3600;

export function receiveTokenRequest({ headers, body }: ChannelRequest, { store, now }: World): Received {
  const basic = Buffer.from(headers.authorization?.replace(/^Basic /, "") ?? "", "base64").toString();
  const [, clientId = "", clientSecret = ""] = /^([^:]*):(.*)$/.exec(basic) ?? [];
  const credentials = { clientId, clientSecret };
  const hotels = hotelsOfAccount(store.state, CHANNEL, credentials);
  const isForm = mediaType(headers["content-type"]) === "application/x-www-form-urlencoded";
  function answer() {
    if (hotels.length === 0) return jsonReply(400, { error: "invalid_client" });
    if (!isForm || new URLSearchParams(body).get("grant_type") !== "client_credentials")
      return jsonReply(400, { error: "unsupported_grant_type" });
    const issuedAt = now().getTime();
    const token = {
      value: randomUUID(),
      channel: CHANNEL,
      credentials,
      issuedAt,
      expiresAt: issuedAt + LIFE_SECONDS * 1000,
    };
    store.state.tokens = [
      ...store.state.tokens.filter((old) => old.channel !== CHANNEL || old.expiresAt > issuedAt),
      token,
    ];
    store.changed();
    return jsonReply(200, { access_token: token.value, expires_in: LIFE_SECONDS, token_type: "Bearer" });
  }
  return { operation: "token", hotels, answer };
}

/** The properties of the account whose token this is; none if it is unknown or has expired. */
export function propertiesOf({ headers }: ChannelRequest, { store, now }: World): Hotel[] {
  const token = store.state.tokens.find(({ value }) => headers.authorization === `Bearer ${value}`);
  return token && token.expiresAt > now().getTime()
    ? hotelsOfAccount(store.state, token.channel, token.credentials).filter(
        ({ channel }) => channel === CHANNEL,
      )
    : [];
}
