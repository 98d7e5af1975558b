import { sign } from "node:crypto";
import { z } from "zod";
import { msg } from "@/domain/message";
import { addressOf } from "../address";
import { ChannelFailure } from "../channel-failure";
import type { HttpReply } from "../contract/link";
import type { Verdict } from "../contract/verdict";
import { HIDDEN } from "../credentials";
import { parseAs } from "../json";
import { cite, failureOf } from "../reply-failure";
import { type GoogleLink, NAME, readServiceAccount } from "./account";

const TOKEN_URL = "https://oauth2.googleapis.com/token";
const SCOPE = "https://www.googleapis.com/auth/travelpartner";
const ACCOUNTS = "https://travelpartner.googleapis.com/v3/accounts";

const tokenReply = z.object({ access_token: z.string().regex(/^[!-~]+$/) });
const liveReply = z.object({
  updatedHotelIds: z.array(z.string()).default([]),
  failedHotelIds: z.array(z.string()).default([]),
});
const viewsReply = z.object({
  hotelViews: z.array(z.object({ matchStatus: z.string().optional() })).default([]),
});
const errorReply = z.object({
  error: z.union([z.string(), z.object({ message: z.string() }).transform(({ message }) => message)]),
  error_description: z.string().optional(),
});

/** The switch has credentials of its own, so turning them down is a refusal, and prices go on. */
function read<T>(schema: z.ZodType<T>, reply: HttpReply, now: Date): T {
  const { status, text } = reply;
  const body = status < 300 ? parseAs(schema, text) : undefined;
  if (body) return body;
  const said = parseAs(errorReply, text);
  const words = cite([said?.error_description ?? said?.error]);
  if (status < 400 || status >= 500 || status === 429) throw failureOf(reply, NAME, now, words);
  throw new ChannelFailure("refused", words || `HTTP ${status}`);
}

/** OAuth's JWT grant. It is needed so seldom that the token is not kept. */
async function signIn({ email, key }: NonNullable<ReturnType<typeof readServiceAccount>>, link: GoogleLink) {
  const iat = Math.floor(link.now().getTime() / 1000);
  const claims = { iss: email, scope: SCOPE, aud: TOKEN_URL, iat, exp: iat + 3600 };
  const unsigned = [{ alg: "RS256", typ: "JWT" }, claims]
    .map((part) => Buffer.from(JSON.stringify(part)).toString("base64url"))
    .join(".");
  const form = (assertion: string) =>
    new URLSearchParams({ grant_type: "urn:ietf:params:oauth:grant-type:jwt-bearer", assertion }).toString();
  const reply = await link.http({
    purpose: "Sign-in",
    url: addressOf(TOKEN_URL, link),
    method: "POST",
    headers: { "content-type": "application/x-www-form-urlencoded" },
    body: form(`${unsigned}.${sign("sha256", Buffer.from(unsigned), key).toString("base64url")}`),
    logAs: form(HIDDEN),
    secretReply: true,
  });
  return read(tokenReply, reply, link.now()).access_token;
}

export async function setLive(liveOnGoogle: boolean, link: GoogleLink): Promise<Verdict> {
  const { accountId, serviceAccountKey = "" } = link.credentials;
  const account = readServiceAccount(serviceAccountKey);
  if (!accountId || !account)
    return {
      kind: "refused",
      reason: msg("google.addAccount"),
    };

  const reply = await link.http({
    purpose: "Live on Google",
    url: addressOf(`${ACCOUNTS}/${accountId}/hotels:setLiveOnGoogle`, link),
    method: "POST",
    headers: { "content-type": "application/json", authorization: `Bearer ${await signIn(account, link)}` },
    body: JSON.stringify({ liveOnGoogle, partnerHotelIds: [link.hotelCode] }),
  });
  const { updatedHotelIds, failedHotelIds } = read(liveReply, reply, link.now());
  if (updatedHotelIds.includes(link.hotelCode)) return { kind: "applied" };
  const outcome = failedHotelIds.includes(link.hotelCode) ? "failed" : "unconfirmed";
  return {
    kind: "refused",
    reason: msg("google.notSwitched", { outcome, hotelCode: link.hotelCode }),
  };
}

/** Google takes a feed for a hotel that it has not found on its map, and shows nothing. Only this API tells. */
export async function checkListing(link: GoogleLink): Promise<void> {
  const { hotelCode, credentials } = link;
  const account = readServiceAccount(credentials.serviceAccountKey ?? "");
  if (!credentials.accountId || !account) return;
  const query = new URLSearchParams({ filter: `hotelId = '${hotelCode.replace(/['\\]/g, "\\$&")}'` });
  const reply = await link.http({
    purpose: "Hotel list",
    url: `${addressOf(`${ACCOUNTS}/${credentials.accountId}/hotelViews`, link)}?${query}`,
    method: "GET",
    headers: { authorization: `Bearer ${await signIn(account, link)}` },
  });
  const [view] = read(viewsReply, reply, link.now()).hotelViews;
  if (!view) throw new ChannelFailure("refused", msg("google.notListed", { hotelCode }));
  if (view.matchStatus === "NOT_MATCHED")
    throw new ChannelFailure("refused", msg("google.notMatched", { hotelCode }));
}
