import type { Words } from "@/domain/message";
import { inEnglish } from "@/domain/render-message";
import type { Verdict } from "./contract/verdict";

interface Details {
  /** The wait that the channel asked for. */
  retryAfterMs?: number;
  /** The request may still be on its way, and be applied after a later one. */
  mayLandLate?: boolean;
  /** The request never reached the channel, which is therefore as it was. */
  neverSent?: boolean;
}

/** A call to a channel that settled nothing. What it says is shown to the hotel. */
export class ChannelFailure extends Error {
  override readonly name = "ChannelFailure";

  constructor(
    /**
     * `retry`: the same call may work later. `unauthorized`: the credentials, hotel code or address
     * are wrong, so the connection pauses. `refused`: the channel will not answer this one query.
     */
    readonly kind: "retry" | "unauthorized" | "refused",
    public said: Words,
    readonly details: Details = {},
  ) {
    super(inEnglish(said));
  }
}

/** For a query that the rest can do without: null if the channel will not answer it. */
export function unlessRefused<T>(asked: Promise<T>): Promise<T | null> {
  return asked.catch((error) => {
    if (error instanceof ChannelFailure && error.kind === "refused") return null;
    throw error;
  });
}

/** For an update whose calls throw "refused": that settles it, and any other failure does not. */
export function verdictOf(send: () => Promise<Verdict>): Promise<Verdict> {
  return send().catch((error) => {
    if (error instanceof ChannelFailure && error.kind === "refused")
      return { kind: "refused", reason: error.said };
    throw error;
  });
}

/** For a step that changes nothing on the channel, however it fails. */
export async function harmless<T>(step: () => Promise<T>): Promise<T> {
  try {
    return await step();
  } catch (error) {
    if (error instanceof ChannelFailure)
      Object.assign(error.details, { neverSent: true, mayLandLate: false });
    throw error;
  }
}
