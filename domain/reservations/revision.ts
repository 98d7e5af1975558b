import type { MealPlan } from "../catalog";
import type { Minor } from "../money";
import type { Night, NightRange } from "../night";
import type { PlanTerms } from "../plan-terms";
import type { DiscountTerms } from "../selling/stay-discount";
import type { Profiles } from "./profiles";

export interface Guest {
  name: string;
  email?: string;
  phone?: string;
  address?: string;
  /** ISO 3166 alpha-2, upper case. */
  country?: string;
  company?: string;
}

/** A tax, a fee or an extra service. */
export interface Charge {
  name: string;
  amount: Minor | null;
  /** Whether the reservation's total already holds it. */
  included: boolean;
}

export const EXTRA_BASES = ["stay", "night", "guest", "guest-night"] as const;
export type ExtraBasis = (typeof EXTRA_BASES)[number];

/** A service that was booked with the rooms. Its amount is for all of its units and days. */
export interface Extra extends Charge {
  /** Only where it is more than one. */
  quantity?: number;
  /** Its first and last day. */
  dates?: NightRange;
  /** The position of the stay that it is for, where there are several and the channel says. */
  stay?: number;
  /** For one from the booking page: the agreed price of all its units, and what that is charged for. */
  rate?: { amount: Minor; basis: ExtraBasis };
}

/** A card that a site issues for one booking, through which the hotel takes what the guest paid the site. */
export interface VirtualCard {
  /** All that may be charged to it, in the card's own currency. Null wherever the channel does not say. */
  balance: Minor | null;
  currency: string | null;
  chargeableFrom: Night | null;
  expiresOn: Night | null;
}

/** A guest's place in a loyalty programme. */
export interface Membership {
  programme: string;
  number: string;
  expiresOn?: Night;
}

/** How a guest comes or leaves. At least one of the optional members is there. */
export interface Journey {
  direction: "arrival" | "departure";
  /** In the channel's words, such as "Air". */
  mode?: string;
  /** Of the flight or the train. */
  number?: string;
  /** "2031-03-01T14:05", by the clock of the place. */
  at?: string;
}

/** One room for one run of nights. Two rooms of a kind are two stays. */
export interface Stay {
  /** The channel's codes; on the hotel's own bookings, ours. Null when the message names none. */
  room: string | null;
  rate: string | null;
  checkIn: Night;
  checkOut: Night;
  adults: number;
  children: number;
  /** The ages that are known, which may be fewer than `children`. */
  childAges: number[];
  guestName?: string;
  /** Where the booking itself states them. Otherwise they are those of the rate plan. */
  meals?: MealPlan;
  total: Minor | null;
  /** Those whose price is stated: in order, once each, and only nights that are slept. */
  nights: { night: Night; price: Minor }[];
  /** On stays that we priced. Here `included` is about the stay's own total. */
  taxes?: Charge[];
  /** What remains of an imported price, which already held every tax for this party on these nights. */
  taxPaid?: { adults: number; childAges: number[]; nights: Stay["nights"] };
  /** On stays that we priced in a plan with stay discounts. */
  discountTerms?: DiscountTerms;
  /** What the channel says that the guest agreed to. It takes the place of all our plan's terms. */
  terms?: PlanTerms;
}

export const guestsOf = ({ adults, children }: Pick<Stay, "adults" | "children">) => adults + children;

/** A full statement of a booking at one moment. A bare cancellation has no stays. */
export interface Revision {
  /** The booking's identity on its channel, the same in every revision. */
  externalId: string;
  kind: "new" | "modified" | "cancelled" | "no-show";
  /** The channel's modification time (epoch ms) or number. Null: the order of receipt decides. */
  sequence: number | null;
  /** A reduced listing, which counts only until the booking's own message is known. */
  partial?: boolean;
  /** From a calendar entry that may only be closed nights, and may echo those that we told the channel. */
  mayBeBlock?: boolean;
  /** The calendar that it came from calls it tentative. It takes its room all the same. */
  tentative?: boolean;
  /** For one time of a repeating calendar entry: the entry's own id. */
  seriesId?: string;
  /**
   * From the hotel's own file, or from its desk before a channel adopted the booking. So it is in our codes,
   * and gives way to anything that a channel says.
   */
  imported?: boolean;
  /** Sold on the hotel's own booking page. So it is in our codes, and the desk may change it. */
  onOwnPage?: boolean;
  /** Another record of a booking that was here already. It only fills in what the others leave out. */
  supplement?: boolean;
  /** Only on a folded state: the channel gave the dates alone, and the rest is from another record. */
  fromFeed?: boolean;
  /** A change made at the desk, or the desk's own booking once a channel has adopted it. */
  byHand?: boolean;
  /** Other numbers by which the guest or the channel may know it. */
  references: string[];
  /** The site that the guest used, where a file or a feed names it. */
  source?: string;
  /** ISO 8601, in UTC. */
  bookedAt: string | null;
  /** As `bookedAt`, where a file says when the booking was cancelled. */
  cancelledAt?: string;
  guest: Guest | null;
  stays: Stay[];
  /** Every amount in the revision is in this currency, except a virtual card's balance. */
  currency: string | null;
  total: Minor | null;
  commission: Minor | null;
  taxes: Charge[];
  extras: Extra[];
  collectedBy: "hotel" | "channel" | null;
  /** What the guest has paid already, to the hotel or to the channel. */
  prepaid?: Minor;
  virtualCard?: VirtualCard;
  /** "15:30", at the hotel. */
  arrivalTime?: string;
  promotionCode?: string;
  /** A partner of the channel, on whose site the guest booked. */
  affiliate?: string;
  /** Its `id` is, for instance, an IATA number. */
  travelAgent?: { name: string; id?: string };
  memberships?: Membership[];
  journeys?: Journey[];
  profiles?: Profiles;
  card: { brand: string | null; lastFour: string } | null;
  requests: string[];
}

/** Whether a connection's booking names its rooms and plans by our codes, and not by the channel's. */
export const hasOwnCodes = ({ imported, onOwnPage }: Revision) => Boolean(imported || onOwnPage);

export const MAX_STAY_NIGHTS = 1100;
export const MAX_STAYS = 500;

/** The revision as it may be kept after an erasure, or shown to a role that sees no guests. */
export function withoutGuest(revision: Revision): Revision {
  const stays = revision.stays.map(({ guestName: _, ...stay }) => stay);
  const { memberships: _, journeys: __, profiles: ___, ...impersonal } = revision;
  return { ...impersonal, stays, guest: null, card: null, requests: [] };
}

/** Which state of which booking a revision is. */
export type RevisionIdentity = Pick<Revision, "externalId" | "kind" | "sequence">;

/** A revision that says nothing but which booking it is. */
export function bareRevision<T extends RevisionIdentity>(identity: T): Revision & T {
  return {
    ...identity,
    references: [],
    bookedAt: null,
    guest: null,
    stays: [],
    currency: null,
    total: null,
    commission: null,
    taxes: [],
    extras: [],
    collectedBy: null,
    card: null,
    requests: [],
  };
}
