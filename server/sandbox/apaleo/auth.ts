import { createHash, randomUUID } from "node:crypto";
import { hotelsOfAccount } from "../core/accounts";
import type { ChannelRequest, Received, World } from "../core/channel";
import { jsonReply, mediaType } from "../core/http";
import type { Hotel } from "../core/state";
import { CHANNEL } from "./replies";

/** Each kind is kept under a channel name of its own, so that none can pass for another. */
const KINDS = {
  access: { channel: CHANNEL, seconds: 3600 },
  code: { channel: `${CHANNEL} code`, seconds: 300 },
  refresh: { channel: `${CHANNEL} refresh`, seconds: 30 * 86_400 },
};
type Kind = keyof typeof KINDS;
type Credentials = Hotel["credentials"];

export function issue({ store, now }: World, kind: Kind, credentials: Credentials, boundTo?: string): string {
  const { channel, seconds } = KINDS[kind];
  const issuedAt = now().getTime();
  const value = randomUUID();
  store.state.tokens = [
    ...store.state.tokens.filter((old) => old.channel !== channel || old.expiresAt > issuedAt),
    { value, channel, credentials, boundTo, issuedAt, expiresAt: issuedAt + seconds * 1000 },
  ];
  store.changed();
  return value;
}

/** A code or a refresh token works once, which is the strictest that OAuth allows. */
function spend({ store, now }: World, kind: Kind, value: string | null, clientId: string) {
  const found = store.state.tokens.find(
    (one) =>
      one.value === value && one.channel === KINDS[kind].channel && one.credentials.clientId === clientId,
  );
  store.state.tokens = store.state.tokens.filter((one) => one !== found);
  store.changed();
  return found && found.expiresAt > now().getTime() ? found : undefined;
}

export const bindingOf = (returnUrl: string | null, challenge: string | null) => `${returnUrl} ${challenge}`;

export function receiveTokenRequest({ headers, body }: ChannelRequest, world: World): Received {
  const basic = Buffer.from(headers.authorization?.replace(/^Basic /, "") ?? "", "base64").toString();
  const [, clientId = "", clientSecret = ""] = /^([^:]*):(.*)$/.exec(basic) ?? [];
  const credentials = { clientId, clientSecret };
  const hotels = hotelsOfAccount(world.store.state, CHANNEL, credentials);
  const isForm = mediaType(headers["content-type"]) === "application/x-www-form-urlencoded";
  const form = new URLSearchParams(isForm ? body : "");
  const refuse = (error: string) => jsonReply(400, { error });
  const grant = (renewable: boolean) =>
    jsonReply(200, {
      access_token: issue(world, "access", credentials),
      expires_in: KINDS.access.seconds,
      token_type: "Bearer",
      ...(renewable && { refresh_token: issue(world, "refresh", credentials) }),
    });

  function answer() {
    if (hotels.length === 0) return refuse("invalid_client");
    switch (form.get("grant_type")) {
      case "client_credentials":
        return hotels.some(({ asks }) => asks?.app === "store")
          ? refuse("unauthorized_client")
          : grant(false);
      case "authorization_code": {
        const verifier = form.get("code_verifier");
        const challenge = verifier && createHash("sha256").update(verifier).digest("base64url");
        const code = spend(world, "code", form.get("code"), clientId);
        const fits = code?.boundTo === bindingOf(form.get("redirect_uri"), challenge);
        return fits ? grant(true) : refuse("invalid_grant");
      }
      case "refresh_token": {
        const isRevoked = hotels.some(({ asks }) => asks?.consent === "revoked");
        const token = spend(world, "refresh", form.get("refresh_token"), clientId);
        return token && !isRevoked ? grant(true) : refuse("invalid_grant");
      }
      default:
        return refuse("unsupported_grant_type");
    }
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
