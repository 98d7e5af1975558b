import type { Reply } from "../core/channel";
import { OTA } from "../ota/soap";
import type { XmlElement } from "../xml/read-xml";
import { element, nest, xmlDocument } from "../xml/write-xml";

/** Refuses a whole message. A fault whose own code is not known here has that of the reference's example. */
export class FeedError extends Error {
  constructor(
    message: string,
    readonly code = "8001",
  ) {
    super(message);
  }
}

export function demand(condition: unknown, message: string, code?: string): asserts condition {
  if (!condition) throw new FeedError(message, code);
}

/** Always a 200. The body says what became of the message. */
export function feedReply(
  name: string,
  request: XmlElement | undefined,
  now: Date,
  error?: FeedError,
): Reply {
  const { EchoToken, id, partner } = request?.attributes ?? {};
  const timestamp = now.toISOString();
  const otaError = { Type: 12, Code: 450, Status: "NotProcessed", ShortText: error?.code };
  const root = name.startsWith("OTA_")
    ? element(
        name.replace(/RQ$/, "RS"),
        { xmlns: OTA, TimeStamp: timestamp, EchoToken, Version: "3.0" },
        error ? nest("Errors", element("Error", otaError, error.message)) : nest("Success"),
      )
    : element(
        `${name}Response`,
        { timestamp, id, partner },
        error
          ? nest("Issues", element("Issue", { code: error.code, status: "error" }, error.message))
          : nest("Success"),
      );
  return { status: 200, headers: { "content-type": "application/xml" }, body: xmlDocument(root) };
}
