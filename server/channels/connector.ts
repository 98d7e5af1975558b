import type { z } from "zod";
import type { Allocation, BlockTerms } from "@/domain/block";
import type { RateField, RateNight } from "@/domain/fields";
import type { Night, NightRange } from "@/domain/night";
import type { Revision } from "@/domain/revision";

/**
 * What a channel is to show for a room or a room rate on one night, under the calendar's field
 * names. An absent field says nothing; null says that the value is cleared.
 */
export type Values = Partial<RateNight & { available: number }>;
export type ChannelField = keyof Values;

/** A room, or with `channelRate` one of its rates, in the channel's own codes. */
export interface Target {
  channelRoom: string;
  channelRate: string | null;
}

/** The same values on consecutive nights. A message's updates never overlap on one field. */
export interface Update extends Target, NightRange {
  values: Values;
}

/** What the pure steps may know of a connection. */
export interface Terms<Settings> {
  hotelCode: string;
  currency: string;
  settings: Settings;
}

export interface Occupancy {
  maxAdults: number;
  maxChildren: number;
  /** The number of adults that `price` is for. */
  baseOccupancy: number;
}

/** Something that the hotel can set and the channel cannot show as it is. */
export interface Loss {
  field: RateField;
  /** Completes a sentence that starts with the channel's name: "takes no maximum stay". */
  text: string;
  /** Set where the channel takes a limit up to this one, and loses only those above it. */
  above?: number;
}

export interface HttpRequest {
  /** A few words for the log: "Availability", "Sign-in". */
  purpose: string;
  url: string;
  method?: "GET" | "POST" | "PUT";
  headers?: Record<string, string>;
  body?: string;
  /** Logged in place of a body that holds a secret. Headers are never logged. */
  logAs?: string;
  /** Keeps a successful reply, such as a token, out of the log. */
  secretReply?: boolean;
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
  /** Shared by every process, since channels limit how many tokens they issue. */
  token: {
    load(): Promise<string | null>;
    save(token: string, expiresAt: Date): Promise<void>;
  };
}

export interface RefusedCells extends Target {
  /** Every night of the message when absent. */
  nights?: Night[];
  /** Every field of the message when absent. */
  fields?: ChannelField[];
  /** The channel's own words. */
  reason: string;
}

/** A reply that settles the message. Any other throws a `ChannelFailure`. */
export type Verdict =
  /** Everything was applied, but for the cells that the channel named. */
  | { kind: "applied"; except?: RefusedCells[]; warnings?: string[] }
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
}

/** A group block in the channel's own room codes. Each room's nights are in order. */
export interface ChannelBlock extends BlockTerms {
  rooms: { channelRoom: string; channelRate?: string; maxAdults?: number; nights: Allocation[] }[];
}

/** A property system's word on one of its blocks. "state" is a full statement, new or changed. */
export type BlockNotice = { hotelCode: string | null; code: string } & (
  | { action: "release" | "cancel" }
  | { action: "state"; block: ChannelBlock; reportsPickUp: boolean }
);

export interface Reading {
  blocks?: BlockNotice[];
  revisions: (Revision & { hotelCode: string | null })[];
  /** What was wrong with each booking that could not be read. The others still count. */
  faults: string[];
}

export type Receipt =
  | { kind: "accepted"; reservations: { externalId: string; id: string }[] }
  | { kind: "unauthorized" | "unknown-hotel" | "unreadable" | "unavailable"; reason: string };

export interface ReservationSource<Credentials, Settings> {
  /** Reads a stored message, whose card data is already gone. Never throws. */
  read(message: string, terms: Terms<Settings>): Reading;
  poll?: {
    everyMs: number;
    /** The shortest wait between polls that the channel allows. */
    minGapMs: number;
    /**
     * Gives the reply unparsed, so that it is stored first. With `since`, an earlier reply may
     * have been lost: it also gives everything delivered from that time on.
     */
    fetch(link: Link<Credentials, Settings>, since: Date | null): Promise<string>;
  };
  /** Gives, unparsed, the bookings that the channel already holds. */
  list?(link: Link<Credentials, Settings>): Promise<string>;
  push?: {
    /** Parts a request into its sign-in and its message, which keeps no secret. Never throws. */
    open(request: { body: Uint8Array; headers: Headers }): {
      login: { username: string; password: string } | null;
      message: string;
    };
    answer(message: string, receipt: Receipt, now: Date): Response;
  };
}

/** One input of the form in which an admin enters credentials or settings. */
export interface FormField {
  name: string;
  label: string;
  help?: string;
  secret?: boolean;
  choices?: { value: string; label: string }[];
}

/** Everything that Roomwire knows about one channel. Only functions given a `Link` do I/O. */
export interface Connector<Credentials = unknown, Settings = unknown> {
  id: string;
  name: string;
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
  };

  /** Whether a room can be closed as a whole. If not, its rates are closed and its count is 0. */
  closesRooms: boolean;
  /** The channel's version of a night: converted, capped, and without what it cannot take. */
  expressRoom(night: { available: number; closed: boolean }): Values;
  /** A night with no price arrives closed. */
  expressRate(night: RateNight, occupancy: Occupancy, terms: Terms<Settings>): Values;
  losses(terms: Terms<Settings>): Loss[];
  /** Fields that the protocol wants whole: when one of a group changes, all of it is sent. */
  together(terms: Terms<Settings>): ChannelField[][];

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
   * Makes the channel hold the block as given: created, changed, released or cancelled. `exists`
   * says whether it has the block already, and is null when an earlier attempt settled nothing.
   */
  sendBlock?(
    block: ChannelBlock,
    exists: boolean | null,
    link: Link<Credentials, Settings>,
  ): Promise<Verdict>;

  listRoomRates?(link: Link<Credentials, Settings>): Promise<ChannelRoomRate[]>;
  reservations?: ReservationSource<Credentials, Settings>;
}

export interface UnsettledCells extends Target, NightRange {
  fields: ChannelField[];
}
