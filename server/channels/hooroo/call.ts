import { rootOf } from "../address";
import type { HttpReply } from "../contract/link";
import type { Purpose } from "../contract/purpose";
import { basicAuth } from "../credentials";
import { cite, failureOf } from "../reply-failure";
import { xmlOf } from "../reply-xml";
import type { XmlElement } from "../xml/parse";
import { type Markup, xmlDocument } from "../xml/write";
import { type HoorooLink, NAME } from "./account";

const HOST = "https://api.hooroo.com";

/** `key` holds the attributes that name the element at fault; it is empty for a general error. */
export interface HoorooError {
  key: Map<string, string>;
  words: string;
}

export interface HoorooReply {
  /** False when nothing of the request was applied. */
  processed: boolean;
  root: XmlElement | null;
  errors: HoorooError[];
}

/** Reads "InvTypeCode: R02, Start: 2011-09-24||first error|second error". */
function readError(error: XmlElement): HoorooError {
  const text = error.text() ?? error.text("@ShortText") ?? "An error without words";
  const [, key = "", words = text] = /^(.*?)\|\|(.*)$/s.exec(text) ?? [];
  const attributes = [...key.matchAll(/(\w+):\s*([^,]*)/g)].map(
    ([, name = "", value = ""]) => [name, value.trim()] as const,
  );
  return { key: new Map(attributes), words: cite(words.split("|").map((part) => part.trim())) || text };
}

function readReply(reply: HttpReply, now: Date): HoorooReply {
  const { status, text } = reply;
  const root = xmlOf(reply);
  // The document spells the element both ways.
  const errors = ["Error", "error"].flatMap((name) => root?.descendants(name) ?? []).map(readError);
  const words = cite(errors.map((error) => error.words));
  // An error that names its element would only be made again, whatever the status says.
  const permanent = status === 400 || (status === 500 && errors.some(({ key }) => key.size > 0));
  if (permanent && errors.length > 0) return { processed: false, root, errors };

  const answered = root !== null && (/RS$/.test(root.name) || errors.length > 0);
  // A 202 is itself the receipt, and need have no body.
  const received = status === 202 && (root ? root.name.toLowerCase() !== "html" : text.trim() === "");
  const listed = root !== null && root.descendants("RoomStay").length > 0;
  if (received || (status === 200 && (answered || listed))) return { processed: true, root, errors };
  throw failureOf(reply, NAME, now, words);
}

/** POSTs the message, or without one GETs. `{hotel}` in the path stands for the hotel's code. */
export async function call(
  link: HoorooLink,
  purpose: Purpose,
  path: string,
  message?: Markup,
): Promise<HoorooReply> {
  const { username, password } = link.credentials;
  const reply = await link.http({
    purpose,
    url: `${rootOf(HOST, "/channel_manager/v1", link)}/${path.replaceAll("{hotel}", encodeURIComponent(link.hotelCode))}`,
    method: message ? "POST" : "GET",
    headers: {
      authorization: basicAuth(username, password),
      accept: "application/xml",
      ...(message && { "content-type": "application/xml" }),
    },
    body: message && xmlDocument(message),
  });
  return readReply(reply, link.now());
}
