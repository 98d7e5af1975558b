import { find, readXml, type XmlElement } from "../xml/read-xml";
import { element, type Markup, nest, xmlDocument } from "../xml/write-xml";

export const OTA = "http://www.opentravel.org/OTA/2003/05";
export const CONTENT_TYPE = "text/xml; charset=utf-8";

const SOAP = "http://schemas.xmlsoap.org/soap/envelope/";
const WSS = "http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss";
const WSSE = `${WSS}-wssecurity-secext-1.0.xsd`;
const PASSWORD_TEXT = `${WSS}-username-token-profile-1.0#PasswordText`;

export type Login = { username: string; password: string };

export type Envelope =
  | { message: XmlElement; header: XmlElement | undefined; login: Login | undefined; error?: undefined }
  | { message?: undefined; header?: undefined; login?: undefined; error: string };

export function readEnvelope(source: string): Envelope {
  const { root, error } = readXml(source);
  if (!root) return { error: `The XML is not well-formed: ${error}` };
  if (root.name !== "Envelope" || root.namespace !== SOAP) return { error: "Not a SOAP 1.1 envelope" };
  const [message, second] = find(root, "Body")?.children ?? [];
  if (!message || second) return { error: "The SOAP body must hold exactly one message" };
  const header = find(root, "Header");
  return { message, header, login: readLogin(find(header, "Security", "UsernameToken")) };
}

/** Only a plain-text password counts. */
function readLogin(token: XmlElement | undefined): Login | undefined {
  const username = find(token, "Username");
  const password = find(token, "Password");
  if (token?.namespace !== WSSE || !username || password?.attributes.Type !== PASSWORD_TEXT) return undefined;
  return { username: username.text, password: password.text };
}

export function securityHeader(login: Login): Markup {
  return element(
    "wsse:Security",
    { "xmlns:wsse": WSSE, "soap:mustUnderstand": 1 },
    nest(
      "wsse:UsernameToken",
      nest("wsse:Username", login.username),
      element("wsse:Password", { Type: PASSWORD_TEXT }, login.password),
    ),
  );
}

export function writeEnvelope(message: Markup, header?: Markup): string {
  return xmlDocument(
    element("soap:Envelope", { "xmlns:soap": SOAP }, nest("soap:Header", header), nest("soap:Body", message)),
  );
}

/** SiteConnect's timestamps have an offset and no fraction of a second. */
export function timeStamp(instant: Date | string): string {
  return `${new Date(instant).toISOString().slice(0, 19)}+00:00`;
}

/** The attributes at the root of every message. */
export function rootAttributes(echoToken: string | undefined, now: Date) {
  return { xmlns: OTA, EchoToken: echoToken, TimeStamp: timeStamp(now), Version: "1.0" };
}
