import type { AgeBucket, RatePlan, StayDiscount, Tax } from "@/domain/catalog";
import type { Content } from "@/domain/content/content";
import type { ChildPrice } from "@/domain/fields";
import type { Minor } from "@/domain/money";
import type { Cancellation, Deposit } from "@/domain/plan-terms";
import type { GuestLimits } from "@/domain/selling/guest-limits";
import type { PromotionTerms } from "@/domain/selling/promotion";

/** Enough of a connection to read the channel's messages. */
export interface Account<Settings> {
  hotelCode: string;
  /** The one that the channel sells in. Every amount that a connector is given is in it. */
  currency: string;
  timezone: string;
  settings: Settings;
}

export interface Occupancy {
  maxAdults: number;
  maxChildren: number;
  maxOccupancy: number;
  /** The number of adults that `price` is for. */
  baseOccupancy: number;
}

/** A mapped room rate, in the channel's codes. */
export interface Product extends Occupancy, Pick<RatePlan, "mealPlan" | "cancellationTerms"> {
  channelRoom: string;
  channelRate: string;
  /** Roomwire's own ids of the room type and the rate plan, for a channel that keeps a copy of them. */
  roomId: number;
  rateId: number;
  retired: { room: boolean; rate: boolean };
  roomName: string;
  rateName: string;
  units: number;
  /** Then `units` are beds, and the occupancy is that of one. */
  soldByBed?: true;
  /** Where the room rate is not sold to every party that the room takes. */
  guestLimits?: GuestLimits;
  /** What holds on nights that set none of their own, after the markup. */
  defaultChildPrices: ChildPrice[] | null;
  /** The usual differences from the price, keyed by the number of adults, after the markup's percent. */
  adultOffsets?: Record<string, Minor>;
  /** The plan's, where it has any. */
  stayDiscounts?: StayDiscount[];
  cancellation?: Cancellation;
  deposit?: Deposit;
  /** False once it is unmapped or retired, and only kept closed. */
  selling: boolean;
}

export interface ChannelPromotion extends PromotionTerms {
  id: number;
  /** Null: every rate. */
  channelRates: string[] | null;
}

/** The hotel's set-up, as far as it concerns one connection. */
export interface Hotel {
  /** Roomwire's own id of the property. */
  id: number;
  name: string;
  /** How many nights ahead it sells. */
  horizon: number;
  /** The current one at the hotel, for a channel that wants yearly dates spelled out. */
  year: number;
  childrenAllowed: boolean;
  minChildAge: number;
  /** Youngest first. */
  buckets: AgeBucket[];
  taxes: Tax[];
  products: Product[];
  promotions: ChannelPromotion[];
  /** Only for a connector that `takesContent`. Look a product up by its `roomId` and `rateId`. */
  content?: Content;
}

/** What the pure steps may know of a connection. */
export interface Terms<Settings> extends Account<Settings> {
  hotel: Hotel;
  /** What the connector has found out about this hotel on the channel, such as its ids. Parse it. */
  learned: Record<string, unknown>;
  /** Where the channel reaches us, if it does. It may hold a secret, so keep it out of the log. */
  inboundUrl: string | null;
  /** The connection is being disconnected, which is the last chance to undo a document. */
  leaving?: boolean;
  /** Nothing is sent yet, so what is asked of the connector describes the channel once it has its documents. */
  inactive?: boolean;
}
