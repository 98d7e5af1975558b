import { randomUUID } from "node:crypto";
import { withoutEndSlash } from "../address";
import { ChannelFailure, verdictOf } from "../channel-failure";
import type { HttpReply } from "../contract/link";
import type { Purpose } from "../contract/purpose";
import type { Verdict } from "../contract/verdict";
import { Json } from "../json";
import { cite, failureOf } from "../reply-failure";
import { type DerbyLink, PEER } from "./account";

export const CONTENT_TYPE = "application/json;charset=utf-8";

/** Every error is a 500, so only its code tells a refusal from a breakdown. */
const REFUSAL_CODE = /Invalid|Incorrect|Missing|NotFound|NotSupported/i;

/** POSTs the message under a header, or without one GETs. */
export function request(
  link: DerbyLink,
  purpose: Purpose,
  path: string,
  message?: object,
): Promise<HttpReply> {
  const { apiKey, supplierId, distributorId } = link.credentials;
  const header = { supplierId, distributorId, version: "v4", token: randomUUID() };
  return link.http({
    purpose,
    url: `${withoutEndSlash(link.endpoint ?? "")}${path}`,
    headers: { authorization: `Bearer ${apiKey}`, "content-type": CONTENT_TYPE },
    ...(message && { body: JSON.stringify({ header, ...message }), gzip: true }),
  });
}

/** The reply's JSON if it `isAnswer`. A request that the distributor finds invalid throws "refused". */
export function readReply(reply: HttpReply, link: DerbyLink, isAnswer: (root: Json) => boolean): Json {
  const root = Json.parse(reply.text);
  const code = root.text("errorCode") ?? "";
  const words = cite([root.text("errorMessage") ?? root.text("error") ?? code]);
  if (reply.status < 300 && !code && !words && isAnswer(root)) return root;
  const denied = reply.status === 401 || reply.status === 403;
  if (!denied && REFUSAL_CODE.test(code)) throw new ChannelFailure("refused", words);
  throw failureOf(reply, PEER, link.now(), words);
}

/** A reply to a push echoes it, or says "Success". */
export function readVerdict(reply: HttpReply, link: DerbyLink): Promise<Verdict> {
  const echoes = (root: Json) =>
    ["header", "hotelId", "updateDateRange", "result"].some((name) => root.at(name).value !== undefined);
  return verdictOf(async () => {
    const result = readReply(reply, link, echoes).text("result") ?? "Success";
    return /^success/i.test(result) ? { kind: "applied" } : { kind: "refused", reason: cite([result]) };
  });
}
