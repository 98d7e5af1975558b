import type { Tax } from "@/domain/catalog";
import type { Message, Words } from "@/domain/message";
import type { BookingTerms } from "@/domain/reservations/agreed-terms";
import type { Revision } from "@/domain/reservations/revision";
import type { Allocation, Arrangements, BlockTerms } from "@/domain/selling/block";
import type { Link } from "./link";
import type { Product, Terms } from "./terms";
import type { ChannelField } from "./values";
import type { Verdict } from "./verdict";

/** What is known of earlier attempts to send a document, a block or a booking. */
export interface Earlier {
  /** Whether the channel has it at all. Null when an attempt settled nothing. */
  exists: boolean | null;
  /** The `memo` of the last verdict that applied it, such as the channel's own ids. Never guest data. */
  memo: unknown;
  /** How many attempts in a row have settled nothing, for an extra that is better given up. */
  failures?: number;
  /**
   * Set when an attempt since the last verdict that applied it may have reached the channel. "landed": it
   * may have changed what the channel has. "in-flight": it may yet do so.
   */
  unanswered?: "landed" | "in-flight";
}

/** One value of a document, as Roomwire sent it and as the channel shows it now. */
export interface Compared {
  what: Message;
  ours: Words;
  theirs: Words;
  differs: boolean;
}

/** Something besides the calendar that the channel is to hold whole: a child policy, a set of taxes. */
export interface ChannelDocument<Credentials, Settings> {
  key: string;
  /** A noun phrase such as "the taxes and fees", since it follows both "… refused" and "Roomwire starts with". */
  label: Message;
  /** Any JSON. The document is sent whenever this differs from what the channel last confirmed. */
  content: unknown;
  /** Fields of every room rate that the channel may drop when it takes a new version. */
  resets?: ChannelField[];
  /** The channel's code of a room, if only its rates are reset. */
  resetsRoom?: string;
  /** For Verify, which has the document sent again if any of the values that it gives differs. */
  readBack?(link: Link<Credentials, Settings>): Promise<Compared[]>;
  send(earlier: Earlier, link: Link<Credentials, Settings>): Promise<Verdict>;
}

/** One of the hotel's reservations as it now stands, wherever it was made. */
export interface ForwardedBooking {
  /** Roomwire's own id. */
  id: string;
  status: "confirmed" | "cancelled" | "no-show";
  /** The name of the connection that it came through; null for the hotel's own. */
  source: string | null;
  /** It came through the very connection that it would be forwarded to. */
  own: boolean;
  /** Roomwire had it before this connection was activated. */
  predates: boolean;
  /** Its check-out day is over. */
  departed?: boolean;
  updatedAt: string;
  /** Its stays carry this connection's codes, or null where the room or rate is not mapped. */
  details: Revision;
  /** The code of the group block that it takes its rooms from. */
  block?: string;
  /** What that group has on its own bill. */
  groupPays?: Arrangements["groupPays"];
  /** For each stay, the terms under which it was sold. */
  terms?: BookingTerms;
}

/** For a system that is told of the hotel's reservations. Only a booking's latest state is sent. */
export interface Forwarding<Credentials, Settings> {
  /** It is offered its own bookings once more when they have `departed`. */
  afterStay?: boolean;
  wants(booking: ForwardedBooking, earlier: Earlier, terms: Terms<Settings>): boolean;
  send(booking: ForwardedBooking, earlier: Earlier, link: Link<Credentials, Settings>): Promise<Verdict>;
}

/** A group block in the channel's own room codes. Each room's nights are in order. */
export interface ChannelBlock extends BlockTerms {
  rooms: { channelRoom: string; channelRate?: string; maxAdults?: number; nights: Allocation[] }[];
  /** The hotel's taxes that its prices do not hold. Absent where there are none. */
  taxesOnTop?: Tax[];
}

/** For a channel on which Roomwire can create a room rate. The engine maps it, and then sends its calendar. */
export interface Additions<Credentials, Settings> {
  /** Whether the admin has asked Roomwire to keep the channel's rooms and plans. */
  enabled(terms: Terms<Settings>): boolean;
  /**
   * Creates it so that it sells nothing yet, and gives its codes. `channelRoom` is empty if its room type is
   * new there too. It is called again after a lost reply, and must then find what it made.
   */
  add(
    product: Product,
    link: Link<Credentials, Settings>,
  ): Promise<Pick<Product, "channelRoom" | "channelRate">>;
}

/** What a channel is sent besides the calendar. Each item goes whole, and again whenever it changes. */
export interface Deliveries<Credentials, Settings> {
  /** Sent in this order, and before the calendar, but for its closures. */
  documents?(terms: Terms<Settings>): ChannelDocument<Credentials, Settings>[];
  /** Makes the channel hold the block as given: created, changed, released or cancelled. */
  sendBlock?(block: ChannelBlock, earlier: Earlier, link: Link<Credentials, Settings>): Promise<Verdict>;
  forward?: Forwarding<Credentials, Settings>;
  additions?: Additions<Credentials, Settings>;
}
