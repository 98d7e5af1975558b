import { randomBytes } from "node:crypto";
import type { Reply } from "../core/channel";
import { element, type Markup, nest, xmlDocument } from "../xml/write-xml";

/** Booking.com keeps Central European time. */
export const TIME_ZONE = "Europe/Amsterdam";

/** An error or a warning. */
export interface Finding {
  code: string;
  message: string;
  hotel?: string;
  room?: string;
  rate?: string;
  dates?: string[];
}

/** Refuses a whole request. */
export class RequestError extends Error {
  constructor(
    readonly status: number,
    readonly finding: Finding,
  ) {
    super(finding.message);
  }
}

/** Inference: the status of a schema failure is documented, its code is not. */
export const schemaError = (message: string) => new RequestError(400, { code: "INVALID_REQUEST", message });

export const accessDenied = (hotel: string): Finding => ({
  code: "HOTEL_ACCESS_DENIED",
  message: "Request for forbidden hotel ID(s)",
  hotel,
});

/** The id by which Booking.com's support finds a request. */
export const newRuid = () => randomBytes(16).toString("base64");

export function xmlReply(status: number, root: Markup): Reply {
  return {
    status,
    headers: { "content-type": "application/xml; charset=utf-8" },
    body: `${xmlDocument(root)}\n<!-- RUID: [${newRuid()}] -->`,
  };
}

export function availabilityReply(status: number, errors: Finding[], warnings: Finding[] = []): Reply {
  if (errors.length + warnings.length === 0) return xmlReply(status, { xml: "<ok></ok>" });
  return xmlReply(status, nest("availability", findings("error", errors), findings("warning", warnings)));
}

/** Inference: an OTA error's type and code, and that the code of a B.XML error is its text. */
export function otaReply(root: string, status: number, errors: Finding[], warnings: Finding[] = []): Reply {
  const warned = warnings.map(({ code, message }) => element("Warning", { ShortText: message }, code));
  const written = errors.map(({ code, message }) =>
    element("Error", { Type: 3, Code: 450, Status: "NotProcessed", ShortText: message }, code),
  );
  return xmlReply(
    status,
    nest(
      root,
      errors.length > 0 ? nest("Errors", written) : nest("Success"),
      warned.length > 0 && nest("Warnings", warned),
    ),
  );
}

/** Inference: the other endpoints report a `fault`, as the promotions endpoint does. */
export function faultReply(root: string, { status, finding }: RequestError): Reply {
  const code = status === 403 ? 1009 : status;
  return xmlReply(status, nest(root, element("fault", { code }, nest("string", finding.message))));
}

function findings(kind: "error" | "warning", list: Finding[]) {
  const written = list.map(({ code, message, room, hotel, dates, rate }) => {
    // Inference: several dates are separated by commas.
    const details = Object.entries({ room_ids: room, hotel_ids: hotel, dates: dates?.join(), rate_ids: rate })
      .filter(([, value]) => value)
      .map(([name, value]) => nest(name, value));
    return element(kind, { code }, nest("message", message), details.length > 0 && nest("details", details));
  });
  return list.length > 0 && nest(`${kind}s`, written);
}
