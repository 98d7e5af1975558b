import { msg, type Words } from "@/domain/message";
import { ChannelFailure } from "../channel-failure";
import type { Link } from "../contract/link";
import type { Purpose } from "../contract/purpose";
import { HIDDEN } from "../credentials";
import type { Markup } from "../xml/write";
import type { OtaRequest } from "./message";
import { type OtaReply, readOtaReply } from "./reply";
import { envelope, type Login, SOAP_CONTENT_TYPE, usernameToken } from "./soap";

/** What sets one SOAP channel apart from the others. */
export interface SoapProfile<Credentials extends Login> {
  name: Words;
  /** The SOAP header that signs a request in. */
  header(credentials: Credentials, now: Date): Markup;
  soapAction(request: OtaRequest): string;
}

/** SiteMinder's way: WS-Security, and the message's name without "OTA_" as the action. */
export function siteMinderSoap(name: Words): SoapProfile<Login> {
  return { name, header: usernameToken, soapAction: (request) => request.name.replace("OTA_", "") };
}

export function endpointOf({ endpoint }: Pick<Link<unknown, unknown>, "endpoint">): string {
  if (endpoint) return endpoint;
  throw new ChannelFailure("unauthorized", msg("call.needsAddress"), {
    neverSent: true,
  });
}

export async function callSoap<Credentials extends Login>(
  profile: SoapProfile<Credentials>,
  link: Link<Credentials, unknown>,
  purpose: Purpose,
  request: OtaRequest,
  timeoutMs?: number,
): Promise<OtaReply> {
  const url = endpointOf(link);
  const now = link.now();
  const reply = await link.http({
    purpose,
    timeoutMs,
    url,
    method: "POST",
    headers: { "content-type": SOAP_CONTENT_TYPE, soapaction: `"${profile.soapAction(request)}"` },
    body: envelope(request.markup, profile.header(link.credentials, now)),
    logAs: envelope(request.markup, profile.header({ ...link.credentials, password: HIDDEN }, now)),
  });
  return readOtaReply(reply, request, profile.name, link.now());
}
