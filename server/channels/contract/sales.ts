import type { Message, Words } from "@/domain/message";
import type { Minor } from "@/domain/money";
import type { NightRange } from "@/domain/night";
import type { ReservationStatus } from "@/domain/reservations/reservation";
import type { Revision, Stay } from "@/domain/reservations/revision";
import type { Party } from "@/domain/selling/quote";
import type { StayDates } from "@/domain/selling/stay-rules";
import type { ChannelPromotion, Product } from "./terms";

/** So many rooms of one kind, each for the same party. */
export interface Enquiry extends StayDates, Party {
  rooms: number;
  /** Absent: any. */
  channelRoom?: string;
  channelRate?: string;
  /** Absent: none applies. Otherwise those that need no code do, and those with this one. */
  promotions?: { code?: string };
}

export interface Offer {
  product: Product;
  /** One of the rooms, priced. */
  stay: Stay;
  roomsLeft: number;
  /** Those that the prices hold. */
  promotions: ChannelPromotion[];
  /** Why it cannot be booked. Empty when it can. */
  reasons: Message[];
}

/** A whole booking that the channel asks for, new or changed. */
export interface Order extends Enquiry {
  channelRoom: string;
  channelRate: string;
  details: Pick<
    Revision,
    "externalId" | "guest" | "profiles" | "card" | "collectedBy" | "virtualCard" | "requests" | "extras"
  >;
  /** What the channel says that the guest agreed to, for each room. */
  terms?: Stay["terms"];
  /** Of the rooms' price, without the taxes that come on top. */
  commissionPercent?: number;
  /** Whether the guest pays the tax of this name at the hotel, whoever collects the rest. */
  leavesToHotel?(tax: string): boolean;
  /** By room. */
  guestNames: (string | undefined)[];
  /** The channel is sent single nights, so it may state their sum, which no length of stay has lowered. */
  sentByNight?: boolean;
  /** Whether the channel states this price for each room. */
  agrees(stay: Stay): boolean;
}

/** One of this connection's bookings. */
export interface KnownBooking {
  id: string;
  status: ReservationStatus;
  details: Revision;
  /** The message that last stated it in full, if that is still kept. */
  message: string | null;
}

export type Decision = { kind: "confirmed"; booking: KnownBooking } | Declined;

export interface Declined {
  kind:
    | "unknown-booking"
    | "duplicate"
    | "unchangeable"
    | "unknown-room"
    | "unknown-rate"
    | "sold-out"
    | "unavailable"
    | "other-price";
  reason: Words;
}

/** What the guest pays for a room that we priced: its nights, and the taxes that come on top. */
export function withTaxes({ total, taxes = [] }: Stay): Minor {
  return taxes.reduce((sum, { amount, included }) => sum + (included ? 0 : (amount ?? 0)), total ?? 0);
}

/**
 * For a channel that asks before it sells. `book`, `change` and `cancel` decide under the property's
 * lock, keep the message of what they confirm, and may be repeated.
 */
export interface Sales {
  /** Every mapped room rate that fits, bookable or not. */
  offers(enquiry: Enquiry): Promise<Offer[]>;
  /** Why `book` would decline the rooms or their price now; null if it would not. It holds nothing. */
  check(order: Order): Promise<Declined | null>;
  book(order: Order, message: string): Promise<Decision>;
  change(order: Order, message: string): Promise<Decision>;
  cancel(externalId: string, message: string): Promise<Decision>;
  /** By the channel's id, by ours, or by the hotel's date of the last change. */
  bookings(where: { externalId: string } | { id: string } | { changed: NightRange }): Promise<KnownBooking[]>;
}
