import { randomUUID } from "node:crypto";
import { msg } from "@/domain/message";
import { withoutEndSlash } from "../address";
import type { ChannelDocument } from "../contract/deliveries";
import type { Verdict } from "../contract/verdict";
import { basicAuth } from "../credentials";
import { endpointOf } from "../ota/call";
import { failureOf } from "../reply-failure";
import { type Credentials, type PmsLink, type Settings, soap } from "./account";

/** Inference: the REST calls are on the SOAP service's host, as they are in SiteMinder's test environment. */
function importUrl(link: PmsLink): string {
  const root = withoutEndSlash(endpointOf(link).replace(/\/webservices(?:\/.*)?$/, ""));
  const [system, hotel] = [link.credentials.requestorId, link.hotelCode].map(encodeURIComponent);
  return `${root}/core-api/pmses/${system}/hotels/${hotel}/reservation-import`;
}

async function requestImport(link: PmsLink): Promise<Verdict> {
  // A full sync sends every document again, but SiteMinder allows the import only when a hotel first connects.
  if (link.learned.importRequested === true) return { kind: "applied" };
  const { username, password } = link.credentials;
  const reply = await link.http({
    purpose: "Reservation import",
    url: importUrl(link),
    method: "POST",
    headers: { authorization: basicAuth(username, password), "x-sm-trace-token": randomUUID() },
  });
  const { status } = reply;
  if (status === 202) {
    await link.learn({ importRequested: true });
    return { kind: "applied" };
  }
  if (status < 400 || status >= 500 || status === 408 || status === 429)
    throw failureOf(reply, soap.name, link.now());
  // An account may lack the import alone, so not even a 401 pauses the connection.
  return {
    kind: "refused",
    reason: msg("pmsxchange.importNotAllowed", { status }),
  };
}

/** Has SiteMinder queue its future bookings again. They come by the usual pull, where a repeat counts once. */
export const bookingImport: ChannelDocument<Credentials, Settings> = {
  key: "import",
  label: msg("pmsxchange.importDocument"),
  content: "requested",
  send: (_, link) => requestImport(link),
};
