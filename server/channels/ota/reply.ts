import type { HttpReply, Verdict } from "../connector";
import { deniedBy, failureOf, quote } from "../reply-failure";
import { tryParseXml, type XmlElement } from "../xml/parse";
import type { OtaRequest } from "./message";
import { payloadOf } from "./soap";

/** From OpenTravel's Error Warning Type and Error Code lists. */
export const ERROR_TYPE = { authentication: "4", authorization: "6", protocol: "7", processing: "12" };
export const ERROR_CODE = { unavailable: "187", invalidHotel: "392", system: "448", unable: "450" };

type Cause = "denied" | "passing" | "content";

const CAUSE_BY_CODE = new Map<string | undefined, Cause>([
  [ERROR_CODE.invalidHotel, "denied"],
  ["400", "denied"], // Invalid property code
  ["497", "denied"], // Authorization error
  [ERROR_CODE.unavailable, "passing"],
  [ERROR_CODE.system, "passing"],
  ["249", "content"], // Invalid rate code
  ["402", "content"], // Invalid room type
  ["783", "content"], // Room or rate not found
]);
const CAUSE_BY_TYPE = new Map<string | undefined, Cause>([
  [ERROR_TYPE.authentication, "denied"],
  [ERROR_TYPE.authorization, "denied"],
  ["5", "passing"], // Authentication timeout
  ["3", "content"], // Business rule
  [ERROR_TYPE.protocol, "content"],
  ["10", "content"], // Required field missing
]);

export type OtaReply = { kind: "success"; payload: XmlElement } | { kind: "refused"; reason: string };

function wordsOf(notice: XmlElement): string {
  const code = notice.text("@Code") ?? notice.text("@Type") ?? "without a code";
  return notice.text() ?? notice.text("@ShortText") ?? `${notice.name} ${code}`;
}

function causeOfError(error: XmlElement, status: number): Cause {
  const named = CAUSE_BY_CODE.get(error.text("@Code")) ?? CAUSE_BY_TYPE.get(error.text("@Type"));
  // Only an error that names no cause is judged by the status that it came with.
  return named ?? (status >= 500 ? "passing" : "content");
}

/** SOAP 1.1 sends every fault with status 500; the code says whose fault it is. */
function causeOfFault(fault: XmlElement): Cause {
  const code = fault.text("faultcode") ?? "";
  if (/Authentication|Security/i.test(code)) return "denied";
  return /Client/i.test(code) ? "content" : "passing";
}

/** Gives the channel's success or its refusal of the content. Anything else throws a `ChannelFailure`. */
export function readOtaReply(reply: HttpReply, request: OtaRequest, channel: string, now: Date): OtaReply {
  const root = tryParseXml(reply.text);
  if (!root) throw failureOf(reply, channel, now);
  const payload = payloadOf(root);

  const complaints =
    payload.name === "Fault"
      ? [{ cause: causeOfFault(payload), words: payload.text("faultstring") ?? "SOAP fault" }]
      : payload
          .all("Errors/Error")
          .map((error) => ({ cause: causeOfError(error, reply.status), words: wordsOf(error) }));
  if (complaints.length > 0) {
    const reason = quote(complaints.map(({ words }) => words));
    const has = (wanted: Cause) => complaints.some(({ cause }) => cause === wanted);
    if (has("denied")) throw deniedBy(channel, reason);
    if (has("passing") || [401, 403, 429].includes(reply.status))
      throw failureOf(reply, channel, now, reason);
    return { kind: "refused", reason };
  }

  const answersRequest =
    payload.name === request.name.replace(/RQ$/, "RS") &&
    (payload.text("@EchoToken") ?? request.echoToken) === request.echoToken;
  if (!answersRequest || !payload.first("Success")) throw failureOf(reply, channel, now);
  return { kind: "success", payload };
}

/** An OpenTravel error does not say which entries were applied, so the whole message counts as refused. */
export function verdictOf(reply: OtaReply): Verdict {
  if (reply.kind === "refused") return reply;
  const warnings = reply.payload.all("Warnings/Warning");
  const skipped = warnings.filter((warning) =>
    /NotProcessed|Incomplete/i.test(warning.text("@Status") ?? ""),
  );
  if (skipped.length > 0) return { kind: "refused", reason: quote(skipped.map(wordsOf)) };
  if (warnings.length === 0) return { kind: "applied" };
  return { kind: "applied", warnings: warnings.map((warning) => quote([wordsOf(warning)])) };
}
