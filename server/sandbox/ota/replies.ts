import type { Reply } from "../core/channel";
import { element, type Markup, nest } from "../xml/write-xml";
import { CONTENT_TYPE, writeEnvelope } from "./soap";

/** From OpenTravel's table of error and warning types. */
export const ERROR_TYPE = {
  businessRule: 3,
  authentication: 4,
  authorisation: 6,
  missing: 10,
  processing: 12,
};

/** From OpenTravel's table of error codes. */
export const ERROR_CODE = {
  rate: "249",
  hotel: "392",
  room: "402",
  system: "448",
  unable: "450",
  roomOrRate: "783",
};

/** Fails the whole message, or on Hooroo one element of it. */
export class OtaError extends Error {
  constructor(
    readonly type: number,
    readonly code: string | undefined,
    message: string,
  ) {
    super(message);
  }

  toMarkup(): Markup {
    return nest("Errors", element("Error", { Type: this.type, Code: this.code }, this.message));
  }
}

// Inference: these two follow SiteMinder's pmsXchange, since SiteConnect leaves the choice to the channel.
export const missing = (what: string) => new OtaError(ERROR_TYPE.missing, undefined, `${what} is required`);
export const invalid = (message: string) => new OtaError(ERROR_TYPE.businessRule, ERROR_CODE.unable, message);

export function soapReply(status: number, message: Markup): Reply {
  return { status, headers: { "content-type": CONTENT_TYPE }, body: writeEnvelope(message) };
}

/** For a request that cannot be answered in OTA's terms. SOAP 1.1 sends every fault with a 500. */
export function clientFault(reason: string): Reply {
  return soapReply(500, nest("soap:Fault", nest("faultcode", "soap:Client"), nest("faultstring", reason)));
}
