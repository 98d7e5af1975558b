import type { Words } from "@/domain/message";
import type { Night } from "@/domain/night";
import type { Statement } from "./statement";
import type { Target } from "./target";
import type { ChannelField } from "./values";

export interface RefusedCells extends Target {
  /** Every night of the message when absent. */
  nights?: Night[];
  /** Every field of the message when absent. */
  fields?: ChannelField[];
  /** The channel's own words, or a message where it gave none. */
  reason: Words;
}

/** The channel has accepted a booking, but does not show it yet. `send` is called again until it does. */
export interface Unconfirmed {
  askAgainMs: number;
  /** Set once a person must see to it. It names no guest. */
  alert: Statement | null;
}

/** A reply that settles the message. Any other throws a `ChannelFailure`. */
export type Verdict =
  /** Everything was applied, but for the cells that the channel named. For `memo`, see `Earlier`. */
  | {
      kind: "applied";
      except?: RefusedCells[];
      warnings?: Words[];
      memo?: unknown;
      unconfirmed?: Unconfirmed;
    }
  /** Refused without saying exactly where. The engine splits the message to find out. */
  | { kind: "refused"; reason: Words };
