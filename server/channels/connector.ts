import type { z } from "zod";
import type { Tax } from "@/domain/catalog";
import type { RateField, RateNight } from "@/domain/fields";
import type { Words } from "@/domain/message";
import type { Minor } from "@/domain/money";
import type { Night, NightRange } from "@/domain/night";
import type { Revision } from "@/domain/reservations/revision";
import type { Allocation, BlockTerms } from "@/domain/selling/block";
import type { PromotionTerms } from "@/domain/selling/promotion";
import type { Agreed, Party, Quote } from "@/domain/selling/quote";
import type { Inbound } from "./inbound";
import type { Loss } from "./loss";
import type { ShopFront } from "./shop-front";
import type { Target } from "./target";
import type { Account, Product, Terms } from "./terms";

/**
 * What a channel is to show for a room or a room rate on one night, under the calendar's field
 * names. An absent field says nothing; null says that the value is cleared.
 */
export type Values = Partial<RateNight & { available: number }> & {
  /**
   * Any JSON that the connector works out for the night, such as prices by length of stay. It has no
   * cell in the calendar, so it must be `together` with fields that have.
   */
  derived?: unknown;
};
export type ChannelField = keyof Values;

/** The same values on consecutive nights. A message's updates never overlap on one field. */
export interface Update extends Target, NightRange {
  values: Values;
}

/** What else a connector may need to express one night of a room rate. */
export interface Surroundings {
  /** The rooms that this channel is offered, for protocols that want a count with each rate. */
  available: number;
  /** With `limits.nightsAhead`: prices a stay that arrives on this night, before any promotion. */
  quote?(nights: number, party: Party, agreed?: Agreed): Quote;
}

export interface HttpRequest {
  /** A few words for the log: "Availability", "Sign-in". */
  purpose: string;
  url: string;
  method?: "GET" | "POST" | "PUT" | "DELETE";
  headers?: Record<string, string>;
  body?: string;
  /** Sends the body compressed, with its `Content-Encoding`. */
  gzip?: boolean;
  /** A shorter wait than `limits.timeoutMs`, for a request that the calendar should not wait long for. */
  timeoutMs?: number;
  /** Logged in place of an address that holds a secret. */
  logUrlAs?: string;
  /** Logged in place of a body that holds a secret. Headers are never logged. */
  logAs?: string;
  /** Keeps a successful reply, such as a token, out of the log. */
  secretReply?: boolean;
  /** Gives what is logged of a reply that repeats a secret. */
  logReplyAs?(text: string): string;
}

export interface HttpReply {
  status: number;
  headers: Headers;
  /** Decoded from the encoding that the reply declares. */
  text: string;
}

/** A connector's only way to the outside: it never touches the database or the clock itself. */
export interface Link<Credentials, Settings> extends Terms<Settings> {
  credentials: Credentials;
  /** Replaces every host of the channel when set. */
  endpoint: string | null;
  now(): Date;
  /** Logs the exchange. Throws a `ChannelFailure` when no reply came. */
  http(request: HttpRequest): Promise<HttpReply>;
  /** Shared by every connection with the same credentials, since channels limit how many tokens they issue. */
  token: {
    /** A token other than the `rejected` one. Null tells the caller to sign in, while the others wait for it. */
    load(rejected?: string): Promise<string | null>;
    save(token: string, expiresAt: Date): Promise<void>;
  };
  /** Adds to `learned`. If that changes it, the whole calendar is compared with the channel again. */
  learn(facts: Record<string, unknown>): Promise<void>;
}

export interface RefusedCells extends Target {
  /** Every night of the message when absent. */
  nights?: Night[];
  /** Every field of the message when absent. */
  fields?: ChannelField[];
  /** The channel's own words. */
  reason: string;
}

/** The channel has accepted a booking, but does not show it yet. `send` is called again until it does. */
export interface Unconfirmed {
  askAgainMs: number;
  /** Set once a person must see to it. It follows the connection's name, and names no guest. */
  trouble: string | null;
}

/** A reply that settles the message. Any other throws a `ChannelFailure`. */
export type Verdict =
  /** Everything was applied, but for the cells that the channel named. For `memo`, see `Earlier`. */
  | {
      kind: "applied";
      except?: RefusedCells[];
      warnings?: string[];
      memo?: unknown;
      unconfirmed?: Unconfirmed;
    }
  /** Refused without saying exactly where. The engine splits the message to find out. */
  | { kind: "refused"; reason: string };

export interface ChannelRoomRate {
  channelRoom: string;
  roomName: string;
  channelRate: string;
  rateName: string;
  maxAdults?: number;
  /** The channel sets this rate itself and takes no updates for it. */
  readOnly?: boolean;
  /** Something that the admin should know when mapping it: "Follows the rate Flexible". */
  note?: string;
}

/** What is known of earlier attempts to send a document, a block or a booking. */
export interface Earlier {
  /** Whether the channel has it at all. Null when an attempt settled nothing. */
  exists: boolean | null;
  /** The `memo` of the last verdict that applied it, such as the channel's own ids. Never guest data. */
  memo: unknown;
  /** How many attempts in a row have settled nothing, for an extra that is better given up. */
  failures?: number;
  /** An attempt since the last verdict that applied it may have changed what the channel has, or still may. */
  doubt?: "landed" | "in-flight";
}

/** Something besides the calendar that the channel is to hold whole: a child policy, a set of taxes. */
export interface ChannelDocument<Credentials, Settings> {
  key: string;
  /** Completes "Google refused …": "the taxes and fees". */
  label: Words;
  /** Any JSON. The document is sent whenever this differs from what the channel last confirmed. */
  content: unknown;
  /** Fields of every room rate that the channel may drop when it takes a new version. */
  unsettles?: ChannelField[];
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
}

/** A group block in the channel's own room codes. Each room's nights are in order. */
export interface ChannelBlock extends BlockTerms {
  rooms: { channelRoom: string; channelRate?: string; maxAdults?: number; nights: Allocation[] }[];
  /** The hotel's taxes that its prices do not hold. Absent where there are none. */
  taxesOnTop?: Tax[];
}

/** What a sender asks for one night of a block's room, from so many adults. */
export interface StatedAmount {
  amount: Minor;
  /** Whether it holds every tax. If not, it holds none. */
  afterTax: boolean;
  adults: number;
}

/** A block as its sender states it. The engine works out each night's price, since it knows the taxes. */
export interface StatedBlock extends BlockTerms {
  rooms: { channelRoom: string; nights: (Omit<Allocation, "price"> & { amounts: StatedAmount[] })[] }[];
}

/** A property system's word on one of its blocks. "state" is a full statement, new or changed. */
export type BlockNotice = { hotelCode: string | null; code: string } & (
  | { action: "release" | "cancel" }
  | { action: "state"; block: StatedBlock; reportsPickUp: boolean }
);

/** One room's part of a snapshot. */
export interface RoomSnapshot {
  channelRoom: string;
  /** It lists nothing at all, not even a block, which is also what a broken export looks like. */
  empty: boolean;
  /** Why it may be incomplete. Every role sees this, so it names no guest. */
  fault: string | null;
  /** A longer run of nights that may be a block is one, and takes no room. */
  longestStay?: number;
}

export interface Reading {
  /** Set where `revisions` is all that the channel holds for these rooms. The engine finds what changed. */
  snapshot?: RoomSnapshot[];
  /** Set where polls overlap, so that a booking that comes again unchanged is no sign of anything. */
  overlapping?: boolean;
  /** Why a poll may lack bookings. Those that it has count, and the next poll asks for the same time again. */
  incomplete?: string;
  blocks?: BlockNotice[];
  revisions: (Revision & { hotelCode: string | null })[];
  /** What was wrong with each booking that could not be read. The others still count. */
  faults: string[];
}

/** Our ids for the bookings of a message that was stored and applied. */
export type Taken = { externalId: string; id: string }[];

export interface ReservationSource<Credentials, Settings> {
  /** Reads a stored message, whose card data is already gone. Never throws. */
  read(message: string, account: Account<Settings>): Reading;
  poll?: {
    everyMs: number;
    /** The shortest wait between polls that the channel allows. */
    minGapMs: number;
    /**
     * Gives the reply unparsed, so that it is stored first. With `since`, an earlier reply may
     * have been lost: it also gives everything delivered from that time on. `storedUntil` is the
     * start of the last poll whose reply was stored, for channels that are always asked by time.
     */
    fetch(link: Link<Credentials, Settings>, since: Date | null, storedUntil: Date | null): Promise<string>;
    /**
     * For channels that repeat a booking until they are told that we have it. Called with every
     * stored reply once it has been applied, also an empty one or one that could not be read.
     */
    acknowledge?(message: string, taken: Taken, link: Link<Credentials, Settings>): Promise<void>;
  };
  /** Gives, unparsed, the bookings that the channel holds: on activation, and with each Verify. */
  list?(link: Link<Credentials, Settings>): Promise<string>;
  /**
   * Gives, unparsed, one booking as it stands, cancelled or not. It is asked of each booking that `list`
   * leaves out or states differently, so `list` must hold all whose guests have yet to leave.
   */
  lookUp?(externalId: string, link: Link<Credentials, Settings>): Promise<string>;
  /** The list takes a request for each booking, so it is not repeated every night. */
  listIsSlow?: boolean;
  /** The channel allows the list for a first load only, so Verify asks for it only until that has worked. */
  listsOnce?: boolean;
  /** Cancels one of the channel's bookings there. One that is cancelled already is no failure. */
  cancel?(externalId: string, reason: string | undefined, link: Link<Credentials, Settings>): Promise<void>;
}

/** The hotel as a channel has just set it up. */
export interface CreatedHotel {
  hotelCode: string;
  /** These two are laid over the connection's own. */
  credentials: Record<string, unknown>;
  settings: Record<string, unknown>;
  mappings: Pick<Product, "roomId" | "rateId" | "channelRoom" | "channelRate">[];
  /** What the channel wants the admin to know, as plain text. */
  instructions: string | null;
}

/** For a channel on which Roomwire can set the hotel up. */
export interface HotelCreation<Credentials, Settings, Details = unknown> {
  /** What a connection has as its hotel code until then. */
  placeholder: string;
  /** What the channel asks, and Roomwire does not hold. */
  details: { schema: z.ZodType<Details>; form: FormField[] };
  /** `products` are all the room rates on sale. They have no codes of the channel yet. */
  send(details: Details, products: Product[], link: Link<Credentials, Settings>): Promise<CreatedHotel>;
}

/** One input of the form in which an admin enters credentials or settings. */
export interface FormField {
  name: string;
  label: string;
  help?: string;
  secret?: boolean;
  optional?: boolean;
  choices?: { value: string; label: string }[];
}

/** Everything that Roomwire knows about one channel. Only functions given a `Link` do I/O. */
export interface Connector<Credentials = unknown, Settings = unknown> {
  id: string;
  name: string;
  /** A sentence or two for the admin who is choosing a channel: what goes each way, and who can use it. */
  summary: string;
  credentials: { schema: z.ZodType<Credentials>; form: FormField[] };
  /** The schema gives every setting a default. */
  settings: { schema: z.ZodType<Settings>; form: FormField[] };
  /** The channel has no address of its own, so each connection must give one. */
  needsEndpoint: boolean;
  /** Says what is wrong with a code that the channel could never have issued, else null. */
  checkCode(kind: "hotel" | "room" | "rate", code: string): string | null;

  limits: {
    /** How many nights ahead the channel takes. */
    horizon: number;
    /** How long the channel may work on one request. */
    timeoutMs: number;
    /** The shortest wait between updates; 0 where the channel publishes no rate limit. */
    minGapMs: number;
    /** For a channel that takes so many updates a minute of each kind, however close together. */
    budget?: { perMinute: number; kindOf(message: Update[]): string };
    /** A second full sync within this time breaks the channel's rules, so the admin is warned. */
    fullSyncGapMs?: number;
    /**
     * The longest stay that `expressRate` quotes. An edit then also reaches so many arrivals before
     * it, and the whole calendar is compared each midnight, since a stay's notice shortens.
     */
    nightsAhead?(terms: Terms<Settings>): number;
    /** Whether a message replaces all that the channel holds on its nights, and so must state every row. */
    overlays?(terms: Terms<Settings>): boolean;
  };

  /** False for a channel that is sent nothing of the calendar. */
  takesUpdates?: false;
  /** Whether a room can be closed as a whole. If not, its rates are closed and its count is 0. */
  closesRooms: boolean;
  /** The channel's version of a night: converted, capped, and without what it cannot take. */
  expressRoom(
    night: { available: number; closed: boolean },
    channelRoom: string,
    terms: Terms<Settings>,
  ): Values;
  /** A night with no price arrives closed. */
  expressRate(night: RateNight, product: Product, terms: Terms<Settings>, around: Surroundings): Values;
  losses(terms: Terms<Settings>): Loss[];
  /** How the channel sells what it is sent. Absent for one that takes no prices. */
  shopFront?: ShopFront<Settings>;
  /** Fields that the protocol wants whole: when one of a group changes, all of it is sent. */
  together(terms: Terms<Settings>): ChannelField[][];
  /** Fields that go with every change of a night. Unlike a group's, their own change brings no others. */
  alwaysSent?: ChannelField[];

  /**
   * Deals updates into messages within the channel's size limits, cutting them by night or by
   * field where it must. Prices go no later than the openings that would sell them.
   */
  batch(updates: Update[], terms: Terms<Settings>): Update[][];
  /** The body of one message, without credentials, as the preview shows it. */
  encode(message: Update[], terms: Terms<Settings>, now: Date): string;
  /** Other cells that the channel changes when it applies this message. */
  unsettles?(message: Update[], targets: Target[], terms: Terms<Settings>): UnsettledCells[];
  send(message: Update[], link: Link<Credentials, Settings>): Promise<Verdict>;

  /**
   * What the channel shows now, for Verify: only the fields that it can report, in the form that
   * `expressRoom` and `expressRate` give them. A null says that the channel holds no value.
   */
  readBack?(range: NightRange, link: Link<Credentials, Settings>): Promise<Update[]>;

  /** Sent in this order, and before the calendar, but for its closures. */
  documents?(terms: Terms<Settings>): ChannelDocument<Credentials, Settings>[];
  /** Why the channel cannot take this promotion, completing its name; null if it can. Absent: it takes none. */
  whyNoPromotion?(promotion: PromotionTerms): string | null;
  /** Makes the channel hold the block as given: created, changed, released or cancelled. */
  sendBlock?(block: ChannelBlock, earlier: Earlier, link: Link<Credentials, Settings>): Promise<Verdict>;
  /** For a system that is told of the hotel's reservations. Only a booking's latest state is sent. */
  forward?: {
    /** It is offered its own bookings once more when they have `departed`. */
    afterStay?: boolean;
    wants(booking: ForwardedBooking, earlier: Earlier, terms: Terms<Settings>): boolean;
    send(booking: ForwardedBooking, earlier: Earlier, link: Link<Credentials, Settings>): Promise<Verdict>;
  };

  /**
   * For a property system, which pushes the calendar to `Host.takeCalendar`. It alone sets the count of
   * each mapped room, and its count has already taken off the bookings that `forward` gave it.
   */
  owns?: {
    /** What it alone sets on each mapped rate. */
    fields: RateField[];
    /** How old the counts in a push can be when it arrives. */
    pushAgeMs(terms: Terms<Settings>): number;
    /** How long it may take to push a count that has changed. */
    pushEveryMs: number;
    requestFullPush(link: Link<Credentials, Settings>): Promise<Verdict>;
  };

  /** Tries the credentials without changing anything. Where it is absent, `listRoomRates` does that. */
  check?(link: Link<Credentials, Settings>): Promise<void>;
  listRoomRates?(link: Link<Credentials, Settings>): Promise<ChannelRoomRate[]>;
  createHotel?: HotelCreation<Credentials, Settings>;
  reservations?: ReservationSource<Credentials, Settings>;
  inbound?: Inbound<Settings>;
}

export interface UnsettledCells extends Target, NightRange {
  fields: ChannelField[];
}
