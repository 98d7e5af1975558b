import type { RateNight } from "@/domain/fields";
import type { NightRange } from "@/domain/night";
import type { Agreed, Party, Quote } from "@/domain/selling/quote";
import type { Link } from "./link";
import type { Target } from "./target";
import type { Product, Terms } from "./terms";
import type { CellRange, ChannelField, Update, Values } from "./values";
import type { Verdict } from "./verdict";

/** What else a connector may need to express one night of a room rate. */
export interface Surroundings {
  /** The rooms that this channel is offered, for protocols that want a count with each rate. */
  available: number;
  /** With `nightsAhead`: prices a stay that arrives on this night, before any promotion. */
  quote?(nights: number, party: Party, agreed?: Agreed): Quote;
}

/** For a channel that is sent availability, prices or restrictions. */
export interface Calendar<Credentials, Settings> {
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
  alsoChanges?(message: Update[], targets: Target[], terms: Terms<Settings>): CellRange[];
  send(message: Update[], link: Link<Credentials, Settings>): Promise<Verdict>;

  /**
   * What the channel shows now, for Verify: only the fields that it can report, in the form that
   * `expressRoom` and `expressRate` give them. A null says that the channel holds no value.
   */
  readBack?(range: NightRange, link: Link<Credentials, Settings>): Promise<Update[]>;

  /** For a channel that takes so many updates a minute of each kind, however close together. */
  budget?: { perMinute: number; kindOf(message: Update[]): string };
  /** A second full sync within this time breaks the channel's rules, so the admin is warned. */
  fullSyncGapMs?: number;
  /**
   * The longest stay that `expressRate` quotes. An edit then also reaches so many arrivals before
   * it, and the whole calendar is compared each midnight, since a stay's notice shortens. 0 for none.
   */
  nightsAhead?(terms: Terms<Settings>): number;
  /** It takes only prices from its quotes, so a new day alone changes nothing that it is sent. */
  ignoresNotice?: true;
  /** Whether a message replaces all that the channel holds on its nights, and so must state every row. */
  overlays?(terms: Terms<Settings>): boolean;
}

/** The part of a `Calendar` that turns updates into requests. */
export type Sending<Credentials, Settings> = Pick<
  Calendar<Credentials, Settings>,
  "batch" | "encode" | "send"
>;
