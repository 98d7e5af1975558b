import type { Tax } from "@/domain/catalog";
import type { Words } from "@/domain/message";
import type { Minor } from "@/domain/money";
import type { Night } from "@/domain/night";
import type { Party, StayRequest } from "@/domain/selling/quote";
import type { Product, Terms } from "./contract/terms";
import type { Values } from "./contract/values";

/** A stay, with what the channel is sent about its room rate. */
export interface SentStay extends StayRequest {
  product: Product;
  today: Night;
  /** One for each night, the arrival first. */
  nights: Values[];
  /** The check-out day's. */
  departure: Values;
}

/** What a guest is offered on a channel. */
export interface GuestOffer {
  /** With whatever the channel adds to the nights. Null where it has no price. */
  total: Minor | null;
  /** Why it cannot be booked there, a sentence each. */
  reasons: Words[];
}

/**
 * The connector's reading of how its channel sells the values that `expressRate` gives. The price
 * checker and the examples of losses rest on it, and the shared suite holds it against the sandbox.
 */
export interface ShopFront<Settings> {
  /** What the party pays for one night. Null if the channel has no price for them, or does not take them. */
  priceNight(sent: Values, party: Party, product: Product, terms: Terms<Settings>): Minor | null;
  /**
   * For a channel that is told some of a room rate's `guestLimits`: false for a party to which it never
   * offers the room rate. A party outside the limits that it lets through is listed as a loss.
   */
  mayOffer?(party: Party, product: Product, terms: Terms<Settings>): boolean;
  /** The taxes on top of the prices that `priceNight` includes. Without it, none. */
  taxesInNight?(sent: Values, terms: Terms<Settings>): Tax[];
  /** Whether the plans' stay discounts reach the channel. Where they do not, that is listed as a loss. */
  hasStayDiscounts?(terms: Terms<Settings>): boolean;
  /**
   * For a channel with rules or charges of its own about a whole stay. The `usual` offer is the sum of
   * the nights, under the room's capacity and the restrictions that were sent, read as the calendar reads them.
   */
  sellStay?(usual: GuestOffer, stay: SentStay, terms: Terms<Settings>): GuestOffer;
}
