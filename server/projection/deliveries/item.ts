import type { ChannelDocument } from "@/server/channels/contract/deliveries";
import type { Database } from "@/server/db/database";
import type { deliveries } from "@/server/db/schema/sync";

export type Row = typeof deliveries.$inferSelect;

/** Something that a channel is sent whole: a document, a group block or a booking. */
export interface Item extends ChannelDocument<unknown, unknown> {
  kind: Row["kind"];
  /** Once this is applied, the channel no longer has it. */
  removes?: boolean;
  /** What a refusal of it is about, and whether that leaves rooms wrongly on sale. */
  problem?: { blockId?: string; reservationId?: string; urgent: boolean };
  /** Runs before each attempt, in a transaction of its own. */
  prepare?(tx: Database, now: Date): Promise<void>;
  /**
   * Runs when an attempt has an outcome. "final": the channel has the item as it was sent. "absent": it has
   * none of it. "open": it refused a change, or an abandoned or unconfirmed request may still land.
   */
  conclude?(tx: Database, outcome: "final" | "absent" | "open", now: Date): Promise<void>;
}

/** An item, and whether the channel has confirmed or refused it as it now stands. */
export interface Delivery {
  item: Item;
  digest: string;
  row: Row | undefined;
  state: "confirmed" | "waiting" | "refused";
}
