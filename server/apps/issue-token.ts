import { and, eq } from "drizzle-orm";
import { addressOf } from "@/server/access/address";
import { apiKeys } from "@/server/db/schema/access";
import { readBody } from "@/server/read-body";
import type { Runtime } from "@/server/runtime";
import { hashToken, newToken } from "@/server/secrets";

const LIFETIME_SECONDS = 3600;
const MAX_BYTES = 10_000;

function answer(body: object, status = 200): Response {
  const challenge = status === 401 && { "www-authenticate": 'Basic realm="Roomwire"' };
  return Response.json(body, { status, headers: { "cache-control": "no-store", ...challenge } });
}

/** OAuth 2.0's client credentials grant (RFC 6749, 4.4), with the client in Basic authentication or in the form. */
export async function issueToken({ db, now, pace }: Runtime, request: Request): Promise<Response> {
  pace(addressOf(request.headers));
  const form = new URLSearchParams(new TextDecoder().decode(await readBody(request, MAX_BYTES)));
  const grant = form.get("grant_type");
  if (grant !== "client_credentials") {
    const error = grant ? "unsupported_grant_type" : "invalid_request";
    return answer({ error, error_description: "Send the form field grant_type=client_credentials." }, 400);
  }

  const [, basic] = /^Basic\s+(\S+)/i.exec(request.headers.get("authorization") ?? "") ?? [];
  const [id, secret] = basic
    ? Buffer.from(basic, "base64").toString().split(":")
    : [form.get("client_id"), form.get("client_secret")];
  return db.transaction(async (tx) => {
    // Locked, so that a renewal cannot miss a token that the old secret is earning.
    const [client] = await tx
      .select({ userId: apiKeys.userId })
      .from(apiKeys)
      .where(and(eq(apiKeys.hash, hashToken(secret ?? "")), eq(apiKeys.kind, "client-secret")))
      .for("share");
    if (!client || client.userId !== id)
      return answer({ error: "invalid_client", error_description: "The client ID or secret is wrong." }, 401);

    const token = `rwt_${newToken()}`;
    const expiresAt = new Date(now().getTime() + LIFETIME_SECONDS * 1000);
    await tx.insert(apiKeys).values({
      ...client,
      name: "token",
      kind: "token",
      hash: hashToken(token),
      createdAt: now(),
      expiresAt,
    });
    return answer({ access_token: token, token_type: "Bearer", expires_in: LIFETIME_SECONDS });
  });
}
