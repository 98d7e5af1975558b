import { msg } from "@/domain/message";
import { rootOf } from "../address";
import { ChannelFailure } from "../channel-failure";
import type { HttpReply } from "../contract/link";
import type { Purpose } from "../contract/purpose";
import { Json } from "../json";
import { cite, deniedBy, failureOf, wordsOf } from "../reply-failure";
import { NAME, type OstrovokLink } from "./account";
import { type Signed, sign } from "./signature";

const HOST = "https://echannel.ostrovok.ru";
const MAX_PAGES = 1000;
/** Its errors have no codes, so only their words tell a bad sign-in from a bad value. */
const ABOUT_SIGN_IN = /\b(?:token|sign|signature|authentication|unauthorized)\b/i;
/** Inference: these words mean an outage, which is no verdict on what was sent. */
const ABOUT_OUTAGE =
  /\b(?:internal|temporar\w+|timeout|timed out|try again|too many requests|maintenance)\b/i;

function readReply(reply: HttpReply, link: OstrovokLink): Json {
  const root = Json.parse(reply.text);
  const words = cite(wordsOf(root.at("error")));
  if (reply.status < 300 && root.entries().length > 0 && !words) return root;

  if ((reply.status < 300 || [400, 404, 422].includes(reply.status)) && !ABOUT_OUTAGE.test(words)) {
    if (ABOUT_SIGN_IN.test(words)) throw deniedBy(NAME, words);
    if (words) throw new ChannelFailure("refused", words);
  }
  throw failureOf(reply, NAME, link.now(), words);
}

function request(
  link: OstrovokLink,
  purpose: Purpose,
  resource: string,
  query = {},
  body?: Record<string, Signed>,
) {
  const address = `${rootOf(HOST, "/echannel/api/v0.1", link)}/${resource}/`;
  const signIn = { token: link.credentials.token, sign: sign(body ?? query, link.credentials) };
  return link.http({
    purpose,
    url: `${address}?${new URLSearchParams({ ...query, ...signIn })}`,
    logUrlAs: body ? address : `${address}?${new URLSearchParams(query)}`,
    ...(body && {
      method: "PUT",
      headers: { "content-type": "application/json" },
      body: JSON.stringify(body),
    }),
  });
}

export async function put(
  link: OstrovokLink,
  purpose: Purpose,
  resource: string,
  body: Record<string, Signed>,
) {
  return readReply(await request(link, purpose, resource, {}, body), link);
}

/** The document names a reply's list for hotels only, so the one list that a reply holds is taken. */
function listIn(reply: Json): Json | undefined {
  return reply.entries().find(([name, member]) => member.isList && name !== "error")?.[1];
}

/** Every page of a list. A resource that is not there throws "refused". */
export async function listAll(
  link: OstrovokLink,
  purpose: Purpose,
  resource: string,
  filters: Record<string, string>,
): Promise<Json[]> {
  const items: Json[] = [];
  for (let page = 1; page <= MAX_PAGES; page++) {
    // A limit of 0 asks for everything on one page.
    const query = { ...filters, limits: "0", ...(page > 1 && { page: String(page) }) };
    const answer = await request(link, purpose, resource, query);
    if (answer.status === 404 && page === 1)
      throw new ChannelFailure(
        "refused",
        msg("ostrovok.noSuchList", { resource: resource.replaceAll("_", " ") }),
      );
    const reply = readReply(answer, link);
    const found = listIn(reply);
    if (!found) throw new ChannelFailure("retry", msg("call.noList", { channel: NAME }));
    items.push(...found.list());
    // The document's examples say `num_pages`, and its tables `page_num`.
    if (!(page < Number(reply.text("num_pages") ?? reply.text("page_num"))))
      return items.filter((item) => (item.text("hotel") ?? link.hotelCode) === link.hotelCode);
  }
  throw new ChannelFailure("refused", msg("call.tooManyPages", { channel: NAME, most: MAX_PAGES }));
}
