import { findRate } from "../core/calendar";
import type { Hotel, Room } from "../core/state";

export const derivedRulesKey = (room: string, rate: string) => `derived ${room} ${rate}`;

/** A room rate has the hotel's pricing type, unless it has its own or has been sent derived prices. */
export function pricingOf(hotel: Hotel, room: Room, rate: string) {
  if (hotel.documents?.[derivedRulesKey(room.code, rate)]) return "derived";
  return findRate(room, rate)?.pricing ?? hotel.pricing;
}
export type Pricing = ReturnType<typeof pricingOf>;
