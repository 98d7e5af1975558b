import { type Message, msg, type Words } from "@/domain/message";
import { ChannelFailure } from "../channel-failure";
import type { HttpReply } from "../contract/link";
import type { Verdict } from "../contract/verdict";
import { citeAll, deniedBy, failureOf } from "../reply-failure";
import { xmlOf } from "../reply-xml";
import type { XmlElement } from "../xml/parse";
import { type Cause, CODES, causeOf, ERROR_CODE, TYPES } from "./errors";
import type { OtaRequest } from "./message";
import { payloadOf } from "./soap";

export type OtaReply =
  { kind: "success"; payload: XmlElement; text: string } | { kind: "refused"; words: Words };

/** Inference: SiteMinder does not say how long its throttle lasts. */
const THROTTLED_WAIT_MS = 60_000;

function wordsOf(notice: XmlElement): Words {
  const [code, type] = [notice.text("@Code"), notice.text("@Type")];
  const meaning = CODES.get(code)?.words ?? TYPES.get(type)?.words;
  const number = code ?? type;
  const numbered = number ? `${notice.name} ${number}` : msg("ota.uncoded", { element: notice.name });
  return (
    notice.text() ??
    notice.text("@ShortText") ??
    (meaning ? msg("ota.meaning", { meaning, numbered }) : numbered)
  );
}

function causeOfError(error: XmlElement, status: number): Cause {
  const named = causeOf(error.text("@Type"), error.text("@Code"));
  // Only an error that names no cause is judged by the status that it came with.
  return named ?? (status >= 500 ? "passing" : "content");
}

/** SOAP 1.1 sends every fault with status 500; the code says whose fault it is. */
function causeOfFault(fault: XmlElement): Cause {
  const code = fault.text("faultcode") ?? "";
  if (/Authentication|Security/i.test(code)) return "denied";
  // pmsXchange calls a message over its size limit a fault of the server, but no retry would mend it.
  return /Client/i.test(code) || /too large/i.test(fault.text("faultstring") ?? "") ? "content" : "passing";
}

/** Gives the channel's success or its refusal of the content. Anything else throws a `ChannelFailure`. */
export function readOtaReply(reply: HttpReply, request: OtaRequest, channel: Words, now: Date): OtaReply {
  const root = xmlOf(reply);
  if (!root) throw failureOf(reply, channel, now);
  const payload = payloadOf(root);

  const complaints =
    payload.name === "Fault"
      ? [{ cause: causeOfFault(payload), words: payload.text("faultstring") ?? msg("ota.soapFault") }]
      : payload
          .all("Errors/Error")
          .map((error) => ({ cause: causeOfError(error, reply.status), words: wordsOf(error) }));
  if (complaints.length > 0) {
    const words = citeAll(complaints.map((complaint) => complaint.words));
    const has = (wanted: Cause) => complaints.some(({ cause }) => cause === wanted);
    if (has("denied")) throw deniedBy(channel, words);
    if (!has("passing") && ![401, 403, 429].includes(reply.status)) return { kind: "refused", words };
    const failure = failureOf(reply, channel, now, words);
    if (payload.texts("Errors/Error/@Code").includes(ERROR_CODE.throttled))
      failure.details.retryAfterMs ??= THROTTLED_WAIT_MS;
    throw failure;
  }

  const answersRequest =
    payload.name === (request.replyName ?? request.name.replace(/RQ$/, "RS")) &&
    (payload.text("@EchoToken") ?? request.echoToken) === request.echoToken;
  if (!answersRequest || !payload.first("Success")) throw failureOf(reply, channel, now);
  return { kind: "success", payload, text: reply.text };
}

/**
 * An OpenTravel error does not say which entries were applied, so the whole message counts as refused.
 * `recordId` is for a channel that names a record in a warning to say that it failed.
 */
export function readVerdict(reply: OtaReply, recordId?: string): Verdict {
  if (reply.kind === "refused") return { kind: "refused", reason: reply.words };
  const warnings = reply.payload.all("Warnings/Warning");
  const skipped = warnings.filter(
    (warning) =>
      /NotProcessed|Incomplete/i.test(warning.text("@Status") ?? "") ||
      (recordId !== undefined && warning.text("@RecordID") === recordId),
  );
  if (skipped.length > 0) return { kind: "refused", reason: citeAll(skipped.map(wordsOf)) };
  if (warnings.length === 0) return { kind: "applied" };
  return { kind: "applied", warnings: warnings.map((warning) => citeAll([wordsOf(warning)])) };
}

/** For a query. `refusal` says what failed, and quotes the channel's words. */
export function successOf(
  reply: OtaReply,
  refusal: (words: Words) => Message,
): Extract<OtaReply, { kind: "success" }> {
  if (reply.kind === "refused") throw new ChannelFailure("refused", refusal(reply.words));
  return reply;
}
