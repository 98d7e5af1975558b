import { createHash } from "node:crypto";
import { msg } from "@/domain/message";
import { addressOf } from "../address";
import { ChannelFailure } from "../channel-failure";
import type { Consent } from "../contract/consent";
import { basicAuth } from "../credentials";
import { Json } from "../json";
import { cite, failureOf } from "../reply-failure";
import { type ApaleoLink, type Credentials, NAME, type Settings } from "./account";

const IDENTITY = "https://identity.apaleo.com/connect";
/** A token is replaced early, so that none expires on its way. */
const TOKEN_MARGIN_MS = 60_000;
/** Without the first, apaleo gives no refresh token. */
const SCOPES = [
  "offline_access",
  "distribution:subscriptions.manage",
  "distribution:reservations.manage",
  "reservations.read",
  "setup.read",
];

async function requestToken(link: ApaleoLink, grant: string, proof: Record<string, string> = {}) {
  const { clientId, clientSecret } = link.credentials;
  const reply = await link.http({
    purpose: "Sign-in",
    url: addressOf(`${IDENTITY}/token`, link),
    headers: {
      authorization: basicAuth(clientId, clientSecret),
      "content-type": "application/x-www-form-urlencoded",
    },
    body: new URLSearchParams({ grant_type: grant, ...proof }).toString(),
    logAs: `grant_type=${grant}`,
    secretReply: true,
    uninterruptible: grant === "refresh_token",
  });
  const json = Json.parse(reply.text);
  const [token, error] = [json.text("access_token"), json.text("error")];
  if (error === "invalid_grant" && grant === "refresh_token")
    throw new ChannelFailure("unauthorized", msg("consent.ended", { channel: NAME }));
  if (!token)
    throw failureOf(
      reply.status === 400 ? { ...reply, status: 401 } : reply,
      NAME,
      link.now(),
      cite([error]),
    );
  const lifeMs = (Number(json.text("expires_in")) || 3600) * 1000;
  const expiresAt = new Date(link.now().getTime() + lifeMs - TOKEN_MARGIN_MS);
  return { token, expiresAt, refreshToken: json.text("refresh_token") };
}

/** A custom app names no scope, and its token then carries every scope that the app was given. */
export async function signIn(link: ApaleoLink): Promise<string> {
  const { token, expiresAt } = await (consent.isNeeded(link.settings)
    ? link.renewGrant((refresh_token) => requestToken(link, "refresh_token", { refresh_token }))
    : requestToken(link, "client_credentials"));
  await link.token.save(token, expiresAt);
  return token;
}

export const consent: Consent<Credentials, Settings> = {
  isNeeded: ({ app }) => app === "store",

  page({ state, returnUrl, verifier }, link) {
    const query = new URLSearchParams({
      response_type: "code",
      client_id: link.credentials.clientId,
      scope: SCOPES.join(" "),
      redirect_uri: returnUrl,
      state,
      code_challenge: createHash("sha256").update(verifier).digest("base64url"),
      code_challenge_method: "S256",
    });
    return addressOf(`${IDENTITY}/authorize?${query}`, link);
  },

  async redeem({ code, returnUrl, verifier }, link) {
    const proof = { code, redirect_uri: returnUrl, code_verifier: verifier };
    const { refreshToken } = await requestToken(link, "authorization_code", proof);
    if (!refreshToken) throw new ChannelFailure("refused", msg("apaleo.needsOfflineScope"));
    return refreshToken;
  },
};
