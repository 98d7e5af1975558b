import { inEnglish } from "#refusal-text";
import { type Message, msg, sentences, type Words } from "./message";

export type RefusalKind =
  "invalid" | "signed-out" | "forbidden" | "not-found" | "conflict" | "too-large" | "too-many";

/** One thing that is wrong with a request. */
export interface Fault extends Message {
  /** The places in the input that lead to it, outermost first: `["mappings[0]", "channelRoom"]`. */
  places?: string[];
  /** Where it is in a file or a channel's message, which have no fields: "Row 7, column D". */
  where?: Message;
}

/** A fault as the API gives it. Its `path` is the input's field, as "mappings[0].channelRoom", or null for the whole. */
export interface SentFault extends Required<Message> {
  path: string | null;
  where?: Message;
}

export function toSent({ code, params = {}, places = [], where }: Fault): SentFault {
  return { code, path: places.length > 0 ? places.join(".") : null, params, ...(where && { where }) };
}

/** The fault as one sentence, which starts with where it is. */
export function inPlace({ places = [], where, ...fault }: Fault): Message {
  return [...(where ? [where] : []), ...places].reduceRight<Message>(
    (text, place) => msg("common.inPlace", { place, text }),
    fault,
  );
}

/** A request that we will not carry out. Its `message` is the faults in English, for programs and logs. */
export class Refusal extends Error {
  override readonly name = "Refusal";
  readonly faults: Fault[];

  constructor(
    why: Fault | Fault[],
    readonly kind: RefusalKind = "invalid",
    /** Plain data that helps to mend the request. A route that carries a file adds it to its error. */
    readonly details?: object,
  ) {
    const faults = [why].flat();
    // A file's faults take a line each.
    super(
      faults
        .map(inPlace)
        .map(inEnglish)
        .join(faults[0]?.where ? "\n" : " "),
    );
    this.faults = faults;
  }

  /** All of it as one message, to be stored or quoted in another. */
  get said(): Message {
    return sentences(this.faults.map(inPlace));
  }
}

/** The fault of one field, as `faultAt("code", msg(…))`. A place in a file is a message. */
export function faultAt(place: Words, fault: Fault): Fault {
  if (typeof place !== "string")
    return { ...fault, where: fault.where ? msg("common.inPlace", { place, text: fault.where }) : place };
  return { ...fault, places: [place, ...(fault.places ?? [])] };
}

/** Runs `read`, and says where the input was when it is refused. */
export function at<T>(place: Words, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw placed(place, error);
  }
}

/** A refusal with its place added. Any other error stays as it is. */
export function placed(place: Words, error: unknown): unknown {
  if (!(error instanceof Refusal)) return error;
  return new Refusal(
    error.faults.map((fault) => faultAt(place, fault)),
    error.kind,
  );
}
