import type { ChannelDocument } from "@/server/channels/connector";
import type { deliveries } from "@/server/db/schema/sync";

export type Row = typeof deliveries.$inferSelect;

/** Something that a channel is sent whole: a document, a group block or a booking. */
export interface Item extends ChannelDocument<unknown, unknown> {
  kind: Row["kind"];
  /** Once this is applied, the channel no longer has it. */
  removes?: boolean;
  /** What a refusal of it is about, and whether that leaves rooms wrongly on sale. */
  problem?: { blockId?: string; reservationId?: string; urgent: boolean };
}

/** An item against what the channel holds of it. */
export interface Delivery {
  item: Item;
  digest: string;
  row: Row | undefined;
  state: "held" | "waiting" | "refused";
}
