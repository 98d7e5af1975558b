import type { ClosureRules, FeedEntry } from "@/domain/feeds/entry";
import type { Message, Words } from "@/domain/message";
import type { Minor } from "@/domain/money";
import type { Revision, RevisionIdentity } from "@/domain/reservations/revision";
import type { Allocation, BlockTerms } from "@/domain/selling/block";
import type { Messaging, Reporting } from "./booking-sites";
import type { Link } from "./link";
import type { Account } from "./terms";

/** What a sender asks for one night of a block's room, from so many adults. */
export interface StatedAmount {
  amount: Minor;
  /** Whether it holds every tax. If not, it holds none. */
  afterTax: boolean;
  adults: number;
}

/** What a sender adds for each guest beyond those of its amounts. It holds the same taxes as they do. */
export interface StatedCharges {
  perAdult: Minor;
  perChild: Minor;
}

type StatedNight = Omit<Allocation, "price" | "extraGuests"> & {
  amounts: StatedAmount[];
  charges?: StatedCharges;
};

/** A block as its sender states it. The engine works out each night's price, since it knows the taxes. */
export interface StatedBlock extends BlockTerms {
  rooms: { channelRoom: string; nights: StatedNight[] }[];
}

/** A property system's word on one of its blocks. "state" is a full statement, new or changed. */
export type BlockNotice = { hotelCode: string | null; code: string } & (
  | { action: "release" | "cancel" }
  | { action: "state"; block: StatedBlock; reportsPickUp: boolean }
);

/** One room's part of a snapshot. */
export interface RoomSnapshot {
  channelRoom: string;
  entries: FeedEntry[];
  /** It lists nothing at all, not even a block, which is also what a broken export looks like. */
  empty: boolean;
  /** Why it may be incomplete. Every role sees this, so it names no guest. */
  fault: Message | null;
  rules: ClosureRules;
}

export interface Reading {
  /** All that the channel holds for these rooms, in which the engine finds what changed. `revisions` are then the entries that may take a room. */
  snapshot?: RoomSnapshot[];
  /** Set where polls overlap, so that a booking that comes again unchanged is no sign of anything. */
  overlapping?: boolean;
  /** Why a poll may lack bookings. Those that it has count, and the next poll asks for the same time again. */
  incomplete?: Words;
  blocks?: BlockNotice[];
  revisions: (Revision & { hotelCode: string | null })[];
  /** What was wrong with each booking that could not be read. The others still count. */
  faults: Message[];
  /** The booking that each fault kept out, for those faults where that much could be read. */
  unread?: RevisionIdentity[];
}

/** Our ids for the bookings of a message that was stored and applied. */
export type Taken = { externalId: string; id: string }[];

export interface ReservationSource<Credentials, Settings> {
  /** Reads a stored message, whose card data is already gone. Never throws. */
  read(message: string, account: Account<Settings>): Reading;
  /**
   * For a format with rules to follow, where even a short text may never finish reading. Each part is read in a
   * thread by itself, so one that is set aside keeps no other's bookings out.
   */
  parts?: {
    /** Each `message` is one that `read` takes. `gist` is its text less what changes with every poll. */
    split(message: string): { name: Message; message: string; gist: string }[];
    join(readings: Reading[]): Reading;
  };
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
  messages?: Messaging<Credentials, Settings>;
  reports?: Reporting<Credentials, Settings>;
}
