import { type Message, verbatim } from "./message";
import { inEnglish } from "./render-message";

export type RefusalKind =
  "invalid" | "signed-out" | "forbidden" | "not-found" | "conflict" | "too-large" | "too-many";

/** One thing that is wrong with a request. */
export interface Fault extends Message {
  /** The places in the input that lead to it, outermost first: `["mappings[0]", "channelRoom"]`. */
  places?: string[];
}

/** A fault as the API gives it. Its `path` is the input's field, as "mappings[0].channelRoom", or null for the whole. */
export interface SentFault extends Required<Message> {
  path: string | null;
}

export function toSent({ code, params = {}, places = [] }: Fault): SentFault {
  return { code, path: places.length > 0 ? places.join(".") : null, params };
}

function describeFault(fault: Fault): string {
  return [...(fault.places ?? []), inEnglish(fault)].join(": ");
}

/** A request that we will not carry out. Its `message` is the faults in English, for programs and logs. */
export class Refusal extends Error {
  override readonly name = "Refusal";
  readonly faults: Fault[];

  constructor(
    why: Fault | Fault[] | string,
    readonly kind: RefusalKind = "invalid",
  ) {
    const faults = typeof why === "string" ? [verbatim(why)] : [why].flat();
    super(faults.map(describeFault).join(" "));
    this.faults = faults;
  }
}

/** The fault of one field: `new Refusal(faultAt("code", msg(…)))`. */
export function faultAt(place: string, fault: Fault): Fault {
  return { ...fault, places: [place, ...(fault.places ?? [])] };
}

/** Runs `read`, and says where the input was when it is refused. */
export function at<T>(place: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw new Refusal(
      error.faults.map((fault) => faultAt(place, fault)),
      error.kind,
    );
  }
}
