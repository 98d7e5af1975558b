import { HIDDEN } from "../credentials";
import { unescapeXml } from "../xml/characters";
import { decodeText } from "../xml/decode";
import { tryParseXml, type XmlElement } from "../xml/parse";
import { type Markup, nest, tag, xmlDocument } from "../xml/write";

const SOAP = "http://schemas.xmlsoap.org/soap/envelope/";
const WSS = "http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss";

export const SOAP_CONTENT_TYPE = "text/xml; charset=utf-8";

export interface Login {
  username: string;
  password: string;
}

export function envelope(body: Markup, header?: Markup): string {
  return xmlDocument(
    tag("soap:Envelope", { "xmlns:soap": SOAP }, nest("soap:Header", header), nest("soap:Body", body)),
  );
}

/** The WS-Security header, with the password in plain text, which HTTPS protects. */
export function usernameToken({ username, password }: Login): Markup {
  return tag(
    "wsse:Security",
    { "xmlns:wsse": `${WSS}-wssecurity-secext-1.0.xsd`, "soap:mustUnderstand": "1" },
    nest(
      "wsse:UsernameToken",
      nest("wsse:Username", username),
      tag("wsse:Password", { Type: `${WSS}-username-token-profile-1.0#PasswordText` }, password),
    ),
  );
}

/** The message in an envelope, or the document itself when it has none. */
export function payloadOf(root: XmlElement): XmlElement {
  return (root.name === "Envelope" && root.first("Body")?.children[0]) || root;
}

/**
 * Matches an element in text that need not be XML: up to its end tag, or else up to the next tag.
 * The search for the end tag stops at the next element of that name, so the time stays linear.
 */
function elementPattern(name: string): RegExp {
  const named = String.raw`(?:[\w.-]{1,40}:)?${name}(?![\w:.-])`;
  const closed = String.raw`((?:(?!<${named})[\s\S]){0,4000}?)</${named}\s*>`;
  const unclosed = String.raw`([^<]*(?:<!\[CDATA\[[^\]]*)?)`;
  return new RegExp(`<${named}(?:[^<>]*/>|${closed}|${unclosed})`, "gi");
}

const USERNAME = elementPattern("Username");
const PASSWORD = elementPattern("Password");

function findLeniently(text: string, element: RegExp): string | undefined {
  const [match] = text.matchAll(element);
  const rest = match?.[1] ?? match?.[2] ?? "";
  const content = rest.slice(rest.indexOf(">") + 1).trim();
  return (/^<!\[CDATA\[(.*)\]\]>$/s.exec(content)?.[1] ?? unescapeXml(content)) || undefined;
}

/** A longer one is only searched, since parsing is slow. */
const LONGEST_HEADER = 32 * 1024;

function findLogin(text: string): Login | null {
  // Only the header is parsed: the body may be malformed, and its sender is not yet known.
  const header = /<(?:[\w.-]{1,40}:)?Security[\s>][\s\S]*?(?:Security\s*>|$)/.exec(text)?.[0] ?? "";
  const token = header.length > LONGEST_HEADER ? null : tryParseXml(header)?.first("UsernameToken");
  const username = token ? token.text("Username") : findLeniently(text, USERNAME);
  const password = token ? token.text("Password") : findLeniently(text, PASSWORD);
  return username && password ? { username, password } : null;
}

/** Finds the sign-in even in malformed XML, so that such a message can be kept for its connection. */
export function openEnvelope(request: { body: Uint8Array; headers: Headers }) {
  const text = decodeText(request.body, request.headers.get("content-type"));
  // Where the header has the password, the body is left alone: a guest's words may look like a tag.
  const body = text.search(/<(?:[\w.-]{1,40}:)?Body[\s>]/);
  const end = body > 0 && text.slice(0, body).search(PASSWORD) >= 0 ? body : text.length;
  const head = text.slice(0, end);
  const message = (head.replace(PASSWORD, `<Password>${HIDDEN}</Password>`) + text.slice(end)).replace(
    /(MessagePassword\s*=\s*)(?:"[^"]*"?|'[^']*'?)/g,
    `$1"${HIDDEN}"`,
  );
  return { login: findLogin(head), message };
}
